import { expect, test } from 'vitest';
import { debug, lineOf, skipLibrary } from '../tracing/inspector-client.js';
import { program, type Project } from '../tracing/project.js';

const states = (project: Project) =>
  project
    .onlyTrace()
    .spans.filter((span) => span.kind === 'hook')
    .map((span) => `${span.name} ${span.outcome}`);

test('at a breakpoint the trace is up to date, and Stop loses nothing', async () => {
  const project = program(
    `run(null, 'save', {}, [function first() {}, function second() { debugger; }]);`,
  );
  const { go, child, ended } = await debug(project);
  expect((await go()).functionName).toBe('second');
  expect(states(project)).toEqual(['first ok', 'second unfinished']);
  child.kill('SIGKILL');
  await ended;
  expect(states(project)).toEqual(['first ok', 'second unfinished']);
});

test("finding locations disturbs neither the user's breakpoints, steps nor skipped files", async () => {
  const project = program(`
    debugger;
    run(null, 'first', {}, () => {});
    run(null, 'second', {}, function entered() {
      return true;
    });
    console.log('breakpoint');`);
  const breakpoint = { urlRegex: 'main\\.js$', lineNumber: 6 };
  const { go } = await debug(project, {
    ...skipLibrary,
    'Debugger.setBreakpointByUrl': breakpoint,
  });
  expect(lineOf(await go())).toBe(2);
  expect(lineOf(await go('Debugger.stepOver'))).toBe(3);
  expect(lineOf(await go('Debugger.stepOver'))).toBe(4);
  expect((await go('Debugger.stepInto')).functionName).toBe('entered');
  expect(lineOf(await go())).toBe(7);
  expect(await go()).toBeUndefined();
});

test('a first step into a chain lands in its hook', async () => {
  const project = program(`
    debugger;
    run(null, 'first', {}, function entered() {});`);
  const { go } = await debug(project, skipLibrary);
  await go();
  await go('Debugger.stepOver');
  expect((await go('Debugger.stepInto')).functionName).toBe('entered');
});

test('pausing on caught exceptions stops in no code of the tracer', async () => {
  const project = program(
    `run(null, 'save', { at: new Date(), tags: new Set() }, () => Result.fail('no'));`,
  );
  const { go } = await debug(project, { 'Debugger.setPauseOnExceptions': { state: 'all' } });
  expect(await go()).toBeUndefined();
});

test('while the marker file exists, a failure or a retry pauses after its record', async () => {
  const project = program(
    `import { rmSync } from 'node:fs';
     run(null, 'pay', { total: 5 }, [function fine() {}, function charge(_data, _phase, { attempt }) {
       return attempt === 1 ? Result.again('busy') : Result.fail('declined');
     }]);
     rmSync('traces/pause-on-failure');
     run(null, 'later', {}, () => Result.fail('unseen'));`,
    { 'traces/pause-on-failure': '' },
  );
  const { go, send } = await debug(project, skipLibrary);
  const variables = async ({ callFrameId }) => {
    const expression = '[step, outcome, status, data.total].join()';
    return (await send('Debugger.evaluateOnCallFrame', { callFrameId, expression })).result.value;
  };

  const frame = await go();
  expect(frame.functionName).toBe('pauseOnFailure');
  expect(await variables(frame)).toBe('charge,again,busy,5');
  expect(states(project)).toEqual(['fine ok', 'charge again']);
  expect(await variables(await go())).toBe('charge,failed,declined,5');
  expect(await go()).toBeUndefined();
});
