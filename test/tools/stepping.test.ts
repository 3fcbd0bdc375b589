import { expect, test } from 'vitest';
import * as scripts from '../../client/extension/debugging/target-scripts.js';
import { FailureStack } from '../../client/extension/debugging/failure-stack.js';
import { AT_RESULT } from '../../runtime/tracing/debugging/protocol.js';
import { debug, skipLibrary } from '../tracing/inspector-client.js';
import { program } from '../tracing/project.js';

/** Debugs a program as the extension does. A stop is given as the comment that ends its line. */
async function edit(body: string, { attaches = false, files = {} } = {}) {
  const client = await debug(program(body, files), skipLibrary, !attaches);
  const evaluate = async (expression: string) => {
    const params = { expression, returnByValue: true, disableBreaks: true };
    const { result, exceptionDetails } = await client.send('Runtime.evaluate', params);
    expect(exceptionDetails).toBeUndefined();
    return result.value;
  };
  const call = (method: string) => evaluate(`${scripts.EDITOR}.calls.${method}()`);
  await client.send('Runtime.enable');
  await client.send('Runtime.addBinding', { name: scripts.BINDING });
  await evaluate(scripts.greeting(attaches, false));

  const last = { frame: undefined as any, stop: undefined as any };
  async function go(method?: string, params?: object) {
    last.frame = await client.go(method, params);
    if (!last.frame) return 'exit';
    last.stop = await call('stopped');
    last.frame = last.frame.stack[new FailureStack(last.stop.failure, last.frame.stack).hidden];
    if (last.frame.functionName === 'pauseOnFailure') return 'our script';
    const line = body.split('\n')[last.frame.location.lineNumber];
    return /\/\/ (.*)/.exec(line)?.[1] ?? line;
  }
  return {
    ...client,
    last,
    go,
    evaluate,
    async nextSteps(count: number) {
      const stops: string[] = [];
      while (stops.length < count) stops.push(await call('stepToNextStep').then(() => go()));
      return stops;
    },
    stepInto: () =>
      call('stepInto').then(() => go('Debugger.stepInto', { breakOnAsyncCall: true })),
    async read(expression: string) {
      const params = { callFrameId: last.frame.callFrameId, expression };
      return (await client.send('Debugger.evaluateOnCallFrame', params)).result.value;
    },
    reports: () =>
      client.messages
        .filter(({ method }) => method === 'Runtime.bindingCalled')
        .map(({ params }) => JSON.parse(params.payload)),
  };
}

test('each press goes to the next step of the same run, of whatever form, and then to the caller', async () => {
  const editor = await edit(`
    const turn = () => new Promise((resolve) => setTimeout(resolve, 1));
    class Double { handle(n) {
      return n * 2; // class
    } }
    function add(more, n) {
      return n + more; // bound
    }
    const inner = new Pipeline().pipe(new Double()).pipe(Math.abs).pipe(add.bind(null, 1));
    async function first({ id }, phase, { attempt = Number('1') }) {
      await turn(); // first
      if (attempt === 1) return Result.again();
    }
    function second({ id }) {
      inner.process(id); // second
      return Result.done();
    }
    async function place(id) {
      if (id === 7) debugger; // start
      await runAsync(null, 'place', { id }, [first, second, function passedOver() {}], { againLimit: 1 });
      return id; // caller
    }
    let isOver = false;
    const busy = async () => { while (!isOver) await place(0); };
    busy(); busy();
    await turn();
    await place(7);
    isOver = true;`);
  expect(await editor.go()).toBe('start');
  const seen: unknown[] = [];
  for (const variable of ['id + attempt', 'id + attempt', 'id', 'n', 'n', 'id'])
    seen.push(...(await editor.nextSteps(1)), await editor.read(variable));
  expect(seen.join(' ')).toBe('first 8 first 9 second 7 class 7 bound 14 caller 7');
  expect(await editor.go()).toBe('exit');
});

test('a run that nobody waits for, or that throws past its caller, is said to have ended', async () => {
  const editor = await edit(`
    runAsync(null, 'alone', {}, async () => {
      await new Promise((resolve) => setTimeout(resolve, 1));
      debugger; // alone
    });
    await new Promise((resolve) => setTimeout(resolve, 50));
    function caller(throws) {
      run(null, 'thrown', {}, () => { if (throws) { debugger; throw 1; } }); // thrower
      return 'not reached';
    }
    try { caller(true); } catch {}
    await new Promise((resolve) => setTimeout(resolve, 50));
    caller(false);`);
  expect(await editor.go()).toBe('alone');
  expect(await editor.nextSteps(2)).toEqual(['thrower', 'exit']);
  expect(editor.reports()).toEqual([{ type: 'ended' }, { type: 'ended' }]);
});

test("Step Into takes no pause in Node's own scripts, and with no step it goes to the next line", async () => {
  const editor = await edit(`
    const chain = new Pipeline().pipe((n) =>
      n + 1); // stage
    debugger;
    run(null, 'empty', {});
    chain.process(1); // after
    debugger;`);
  await editor.go();
  await editor.go('Debugger.stepOver');
  // The client would step out of such a pause, and so past the chain.
  expect(await editor.stepInto()).toBe('after');
  expect(await editor.stepInto()).toBe('stage');
});

test('the debugger can step on from a step that only returns, and a spent breakpoint stops no more', async () => {
  const editor = await edit(`
    function trivial() {
      return true; // trivial
    }
    debugger;
    run(null, 'save', {}, [trivial, trivial, trivial]);`);
  await editor.go();
  expect(await editor.nextSteps(2)).toEqual(['trivial', 'trivial']);
  expect(await editor.go('Debugger.stepOver')).toBe('trivial');
  expect(editor.last.frame.returnValue.value).toBe(true);
  expect(await editor.go()).toBe('exit');
});

test('a failure pauses once, on the line that makes it, or else after its step', async () => {
  const editor = await edit(
    `
    const EARLIER = Result.fail('earlier');
    await runAsync(null, 'pay', {}, async function charge(_data, _phase, { attempt }) {
      const reply = await Promise.resolve('reply ' + attempt);
      if (attempt === 1) return Result.again('busy'); // again
      return Result.fail('declined'); // fail
    }, { againLimit: 1 });
    run(null, 'kept', {}, function kept() { return EARLIER; });
    run(null, 'outer', {}, () => void run(null, 'inner', {}, function refuses() {
      return Result.fail('inner'); // inner
    }));`,
    { files: { 'traces/pause-on-failure': AT_RESULT } },
  );
  expect([await editor.go(), await editor.read('reply')]).toEqual(['again', 'reply 1']);
  expect(editor.last.stop.failure).toMatchObject({
    step: 'charge',
    outcome: 'again',
    status: 'busy',
  });
  expect([await editor.go(), await editor.read('reply')]).toEqual(['fail', 'reply 2']);
  expect([await editor.go(), editor.last.stop.failure.step]).toEqual(['our script', 'kept']);
  expect([await editor.go(), editor.last.stop.failure.step]).toEqual(['inner', 'refuses']);
  expect(await editor.go()).toBe('exit');
});

test('an attached editor gets the records, and if it vanishes the program is left as it was', async () => {
  const editor = await edit(
    `
    const tracing = globalThis[Symbol.for('chainscope.switch.2')];
    run(null, 'save', { total: 5 }, function slow() {
      debugger;
    });
    while (tracing.probes) await new Promise((resolve) => setTimeout(resolve, 50));
    debugger;
    console.log(Object.getOwnPropertySymbols(globalThis).map(String).filter((key) => /editor|claims/.test(key)));`,
    { attaches: true },
  );
  await editor.go();
  const lines = editor.reports().flatMap(({ text }) => text.trim().split('\n'));
  expect(JSON.parse(lines.at(-1))).toMatchObject({
    start: editor.last.stop.span,
    name: 'slow',
    input: { total: 5 },
  });
  await editor.evaluate(`${scripts.EDITOR}.calls.stepToNextStep()`);
  editor.leave();
  expect(await editor.ended).toMatchObject({ code: 0, stdout: '[]\n' });
});
