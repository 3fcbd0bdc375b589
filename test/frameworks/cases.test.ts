import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { beforeAll, describe, expect, test } from 'vitest';
import { byId, FRAMEWORKS, outline, programPath, runNode, stepsOf } from './requests.js';

const require = createRequire(import.meta.url);
const args = [programPath('run-cases.cjs'), ...FRAMEWORKS];

let traced, untraced, requests;
beforeAll(async () => {
  [traced, untraced] = await Promise.all([runNode(args), runNode(args, { traced: false })]);
  requests = byId(traced.requests);
});

describe.each(FRAMEWORKS)('%s', (name) => {
  const all = Object.entries<any>(require(programPath(`${name.replace(/-\d/, '')}-cases.cjs`)));
  const cases = all.filter(([, { only = name }]) => only === name);

  test.each(cases)('%s', (title, { steps, reason, by, route, text }) => {
    const id = `${name}: ${title}`;
    const request = requests.get(id);
    // Unless a case says otherwise, the step that the reason starts with is the one that stopped it.
    const told = reason && { reason, by: by ?? /`(\w+)`/.exec(reason)?.[1] };
    expect({
      ...request,
      ...JSON.parse(traced.stdout)[id],
      steps: request && outline(request).replace(/:\d+/, ':LINE'),
    }).toMatchObject({
      steps,
      ...told,
      ...(route && { route }),
      ...(text && { text }),
    });
  });
});

test('the replies and unhandled rejections are those of the untraced program', () => {
  expect(JSON.parse(traced.stdout)).toEqual(JSON.parse(untraced.stdout));
  expect(traced.stderr).toBe(untraced.stderr);
});

test('each step has the kind of its framework, and lies on the line that defines it', () => {
  for (const [id, request] of requests) {
    for (const { kind, name, location } of stepsOf(request)) {
      const line = readFileSync(location.file, 'utf8').split('\n')[location.line - 1];
      expect(kind).toBe(id.startsWith('fastify') ? 'hook' : 'middleware');
      expect(line).toMatch(
        name.endsWith(`:${location.line}`)
          ? 'anonymous'
          : new RegExp(`(const|function) ${name}\\b`),
      );
    }
  }
});
