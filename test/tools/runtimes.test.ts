import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { UNTRACED } from '../tracing/project.js';
import { paths } from '../tracing/trace-files.js';
import { tool, ToolProject, warnings } from './tool-project.js';

const OFFLINE = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', NO_COLOR: '1' };

const shop = () =>
  new ToolProject({
    'package.json': '{ "type": "module", "dependencies": { "chainscope": "*" } }',
    'main.ts': `import { AsyncMiddlewarePipeline, pipe, Result, run, runAsync } from 'chainscope';
      import { record } from 'chainscope/tracing';
      interface Shifts {
        lines: true;
      }
      const price = pipe(function double(total: number) { return total * 2; });
      const pay = (wait: number) => runAsync(null, 'pay', wait, async function charge() {
        await new Promise((wake) => setTimeout(wake, wait));
        price.process(wait);
        return wait > 10 || Result.fail('declined');
      });
      console.log((await Promise.all([pay(20), pay(5)])).map(({ ok }) => ok).join());
      try {
        run(null, 'save', {}, function refuse() { throw new Error('refused'); });
      } catch (error) {
        console.log(error.stack.split('\\n').slice(0, 2).join());
      }
      console.log(await new AsyncMiddlewarePipeline().pipe(function pass(n, next) { return next(n); }).process(1));
      console.log(record(() => price.process(1)).spans.length);`,
  });

const start = (project: ToolProject, [program, ...args]: string[], env = {}) =>
  project.spawn(tool(`.bin/${program}`), [...args, 'main.ts'], {
    ...OFFLINE,
    DENO_DIR: project.path('node_modules/.cache'),
    ...env,
  }).ended;

test.each([
  [['bun', '--no-install'], undefined, 'chains and steps have no location, since Bun'],
  [['deno', 'run', '-A'], 'main.ts:14', 'steps have no location, since Deno'],
  [['deno', 'run', '--allow-env', '--allow-write'], 'main.ts:14', 'since Deno'],
])('%s: outcomes and nesting are right, and no location is wrong', async (command, call, cause) => {
  const project = shop();
  const untraced = await start(project, command, UNTRACED);
  const { code, stdout, stderr } = await start(project, command, { CHAINSCOPE_VALUES: '1' });
  expect({ code, stdout }).toEqual({ code: 0, stdout: untraced.stdout });
  expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(cause)]);

  const { spans } = project.onlyTrace();
  expect(project.runs().map((run) => run.outcome)).toEqual(['ok', 'failed', 'threw', 'ok', 'ok']);
  expect(paths(spans).filter((path) => path.endsWith('> double'))).toEqual([
    'pay > mid > charge > pipeline > double',
    'pay > mid > charge > pipeline > double',
    'pipeline > double',
  ]);
  const refuse = spans.find((span) => span.name === 'refuse');
  expect(refuse?.error).toMatchObject({ message: 'refused', stack: /main\.ts:14:/ });
  expect(refuse?.location).toBeUndefined();
  expect(project.place(project.runs()[2].location)).toBe(call);
});

test('Deno with no permissions runs the program, and `record` works', async () => {
  const project = shop();
  const { code, stdout } = await start(project, ['deno', 'run']);
  expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringMatching(/\n1\n2\n$/) });
  expect(existsSync(project.traceFolder)).toBe(false);
});

test('Deno says so when it may not write the trace', async () => {
  const { code, stderr } = await start(shop(), ['deno', 'run', '--allow-env']);
  expect(code).toBe(0);
  expect(warnings(stderr)).toContainEqual(expect.stringMatching(/cannot write.*--allow-write/));
});
