import fc from 'fast-check';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { byId, FRAMEWORKS, programPath, runNode, stepsOf } from './requests.js';

const seed = Number(process.env.SEED ?? 20_260_101);
const APPLICATIONS = Number(process.env.APPLICATIONS ?? 25);
const LINES = ['GET /', 'GET /a', 'GET /a/b', 'POST /b', 'GET /in1/a'];

const step = fc.record({
  deed: fc.oneof(
    { arbitrary: fc.constant('pass'), weight: 5 },
    {
      arbitrary: fc.constantFrom('answer', 'answer', 'throw', 'throw', 'leave', 'rewrite'),
      weight: 3,
    },
  ),
  wait: fc.constantFrom(undefined, undefined, 'tick', 'turn'),
  handlesErrors: fc.integer({ min: 0, max: 5 }).map((roll) => roll === 0),
});
const steps = fc.array(step, { minLength: 1, maxLength: 3 });
const path = fc.constantFrom('/', '/', '/a', '/b', '/:id');
const plain = fc.oneof(
  fc.record({ path, steps }),
  fc.record({ path, steps, route: fc.constantFrom('get', 'get', 'post', 'all') }),
);
const listOf = (item) => fc.array(item, { minLength: 2, maxLength: 6 });
const application = listOf(
  fc.oneof(plain, plain, fc.record({ path, steps, items: listOf(plain) })),
);

let count = 0;
const withNames = (items) =>
  items.map((item) => ({
    ...item,
    steps: item.steps.map((each) => ({ ...each, name: `step${++count}` })),
    items: item.items && withNames(item.items),
  }));

const plan = FRAMEWORKS.flatMap((name, offset) =>
  fc.sample(application, { seed: seed + offset, numRuns: APPLICATIONS }).map((items, index) => ({
    name,
    items: withNames(items),
    requests: LINES.flatMap((line) =>
      ['', '-pass'].map((mode) => ({ line, id: `${name} ${index} ${line}${mode}` })),
    ),
  })),
);

let traced, untraced, requests;
beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'chainscope-plan-'));
  writeFileSync(join(folder, 'plan.json'), JSON.stringify(plan));
  const args = [programPath('run-random.cjs'), join(folder, 'plan.json')];
  const runs = await Promise.all([runNode(args), runNode(args, { traced: false })]);
  [traced, untraced] = runs.map(({ stdout }) => JSON.parse(stdout));
  requests = byId(runs[0].requests);
  return () => rmSync(folder, { recursive: true });
});

const namesIn = (log, deed) => log.filter(([done]) => done === deed).map(([, name]) => name);
const namesOf = (spans) => spans.map(({ name }) => name);

describe.each(FRAMEWORKS)('random applications of %s', (framework) => {
  const ids = plan.flatMap(({ name, requests }) =>
    name === framework ? requests.map(({ id }) => id) : [],
  );

  /** Checks each request, and counts those for which `check` gives `true`. */
  const forEachRequest = (check) =>
    ids.filter((id) => {
      const request = requests.get(id);
      const spans = request ? stepsOf(request) : [];
      const [ran, skipped] = [false, true].map((wanted) =>
        spans.filter(({ outcome }) => (outcome === 'skipped') === wanted),
      );
      try {
        return check({ id, request, ran, skipped, ...traced[id] });
      } catch (error: any) {
        error.message = `${id}, with SEED=${seed}: ${error.message}`;
        throw error;
      }
    }).length;

  test('reply, and call their steps, as they do untraced', () => {
    forEachRequest(({ id }) => expect(traced[id]).toEqual(untraced[id]));
  });

  test('show the steps that ran, in order and ended, and who threw', () => {
    forEachRequest(({ ran, log }) => {
      expect(namesOf(ran)).toEqual(namesIn(log, 'enter'));
      expect(ran.map(({ outcome }) => outcome)).not.toContain('unfinished');
      expect(namesOf(ran.filter(({ name, error }) => error?.message === name))).toEqual(
        namesIn(log, 'throw'),
      );
    });
  });

  test('name the step that answered', () => {
    const checked = forEachRequest(({ request, log }) => {
      const [answerer] = namesIn(log, 'answer');
      if (!answerer) return false;
      expect(request.by).toBe(answerer);
      return true;
    });
    expect(checked).toBeGreaterThan(5);
  });

  test('blame no step for a 404 that all passed on', () => {
    const checked = forEachRequest(({ request, status, log }) => {
      if (!request || status !== 404 || namesIn(log, 'throw').length > 0) return false;
      expect([request.by, request.reason]).toEqual([undefined, 'no step answered']);
      return true;
    });
    expect(checked).toBeGreaterThan(5);
  });

  test('call skipped only the steps that run next when every step passes the request on', () => {
    const checked = forEachRequest(({ id, skipped, log }) => {
      for (const { name } of skipped) expect(namesIn(log, 'enter')).not.toContain(name);
      const stopper = log.find(([deed]) => ['answer', 'throw', 'leave'].includes(deed))?.[1];
      const passedOver = namesOf(
        skipped.filter(({ reason }) => reason.startsWith(`\`${stopper}\``)),
      );
      if (passedOver.length === 0) return false;
      const line = namesIn(traced[`${id}-pass`].log, 'enter');
      expect(passedOver).toEqual(line.slice(line.indexOf(stopper) + 1).slice(0, passedOver.length));
      return true;
    });
    expect(checked).toBeGreaterThan(5);
  });
});
