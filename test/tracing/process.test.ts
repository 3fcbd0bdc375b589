import { existsSync, readdirSync, statSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { program, UNTRACED } from './project.js';
import { paths, tracesIn } from './trace-files.js';

const isWindows = process.platform === 'win32';
const outcomes = (spans) => Object.fromEntries(spans.map((span) => [span.name, span.outcome]));
const rootNames = (trace) => trace.spans.filter((span) => !span.parent).map((span) => span.name);

describe('a process that ends in mid-step', () => {
  const ending = (how: string) =>
    program(
      `await runAsync(null, 'save', {}, [function first() {}, function second() { ${how} }]);`,
    );

  test.each([
    ['throws', 'throw new Error("boom")', 1, 'threw'],
    ['calls process.exit', 'process.exit(7)', 7, 'unfinished'],
    ['throws from a timer', 'return new Promise(() => setTimeout(() => null.x))', 1, 'unfinished'],
    ['waits for what never comes', 'return new Promise(() => {})', 13, 'unfinished'],
  ])('%s: the earlier spans are there', async (_title, how, code, second) => {
    const project = ending(how);
    expect((await project.run()).code).toBe(code);
    expect(outcomes(project.onlyTrace().spans)).toMatchObject({ first: 'ok', second });
  });

  test('a kill loses nothing from earlier turns of the event loop', async () => {
    const project = ending(
      'return new Promise(() => setImmediate(() => process.kill(process.pid, "SIGKILL")))',
    );
    await project.run();
    expect(outcomes(project.onlyTrace().spans)).toMatchObject({
      first: 'ok',
      second: 'unfinished',
    });
  });

  test('a process that goes idle has written its records', async () => {
    const project = program(`process.stdin.once('data', () => run(null, 'save', {}));`);
    project.start().child.stdin.write('go');
    await expect
      .poll(() => project.traces().flatMap(rootNames), { timeout: 30_000 })
      .toEqual(['save']);
  });
});

describe('tracing changes nothing', () => {
  test.each([
    [
      'results and the exit code',
      `console.log(pipe((x) => x + 1).process(1)); process.exitCode = 3;`,
    ],
    [
      'an error whose message is changed on the way up',
      `Error.stackTraceLimit = 1;
       try { run(null, 'save', {}, () => { throw new Error('inner'); }); }
       catch (error) { error.message = 'outer'; console.log(error.stack); }`,
    ],
    [
      "the program's own stack settings",
      `let calls = 0;
       const format = Error.prepareStackTrace = () => 'mine ' + ++calls;
       try { run(null, 'save', {}, () => { throw new Error('boom'); }); }
       catch (error) { console.log(calls, error.stack, Error.prepareStackTrace === format, Error.stackTraceLimit); }`,
    ],
    [
      'unhandled rejections',
      `process.on('unhandledRejection', (reason) => console.log('unhandled', reason));
       runAsync(null, 'a', {}, () => Promise.reject('lost'));
       await pipe(() => Promise.reject('caught')).process(1).catch(console.log);`,
    ],
    [
      'beforeExit, which comes once',
      `process.on('beforeExit', () => console.log(run(null, 'bye', {}).ok));`,
    ],
    [
      'a seeded Math.random, a fake clock and globals',
      `let n = 0; Math.random = () => ++n; performance.now = Date.now = () => ++n;
       run(null, 'save', {}, () => {});
       console.log(n, Object.getOwnPropertyNames(globalThis).length, process.listenerCount('SIGINT'));`,
    ],
    [
      'a debugger statement, with no debugger',
      `run(null, 'save', {}, () => { debugger; }); debugger; console.log('went on');`,
    ],
    [
      'a stack overflow',
      `const again = () => { run(null, 'deep', {}, again); };
       try { again(); } catch (error) { console.log(error.name); }`,
    ],
    [
      "the program's own AsyncLocalStorage",
      `const store = new (await import('node:async_hooks')).AsyncLocalStorage();
       pipe(() => store.enterWith('set'), () => console.log(store.getStore())).process(1);
       console.log(store.getStore());`,
    ],
  ])('%s', async (_title, body) => {
    const project = program(body);
    const [untraced, traced] = await Promise.all([
      project.run(undefined, UNTRACED),
      project.run(undefined, { CHAINSCOPE_VALUES: '1' }),
    ]);
    expect(untraced.stdout).not.toBe('');
    expect(traced).toEqual(untraced);
    expect(project.onlyTrace().spans).not.toEqual([]);
  });

  test('with tracing off, the library loads no tracing modules and adds no listener', async () => {
    const project = program(`
      run(null, 'save', {});
      console.log(process.moduleLoadList.filter((name) => / (inspector|perf_hooks)$/.test(name) && name.startsWith('Native')), process.listenerCount('exit'));`);
    expect((await project.run(undefined, UNTRACED)).stdout).toBe('[] 0\n');
  });

  test('it uses nothing that `--pending-deprecation` warns of', async () => {
    const project = program(`run(null, 'save', {}, () => {});`);
    expect((await project.trace(['--pending-deprecation', 'main.js'])).stderr).toBe('');
  });

  test('a program that runs no chain leaves no file', async () => {
    const project = program('');
    await project.run();
    expect(existsSync(project.traceFolder)).toBe(false);
  });

  test('chains in exit listeners are written', async () => {
    const project = program(`process.on('exit', () => run(null, 'last', {}));`);
    expect(rootNames(await project.trace())).toEqual(['last']);
  });

  test.each(['--frozen-intrinsics', '--disallow-code-generation-from-strings'])(
    'it works under %s',
    async (flag) => {
      const project = program(`
        run(null, 'save', {}, () => {});
        try { run(null, 'fail', {}, () => null.x); } catch {}`);
      const { spans, stderr } = await project.trace([flag, '--no-warnings', 'main.js']);
      expect(stderr).toBe('');
      expect(spans[2].location?.line).toBe(2);
      expect(spans[5].error?.stack).toContain('main.js:3');
    },
  );
});

describe('a trace that cannot be written', () => {
  const busy = () =>
    program(`
      for (let i = 0; i < 3000; i++) run(null, 'save', { i }, () => {});
      setTimeout(() => console.log(run(null, 'save', 'went on').data));`);

  function expectOneWarning({ code, stdout, stderr }, cause: string) {
    expect({ code, stdout }).toEqual({ code: 0, stdout: 'went on\n' });
    expect(stderr).toMatch(new RegExp(`^chainscope: cannot write a trace to .*${cause}.*\n$`));
  }

  test('a folder that cannot be made gives one warning', async () => {
    const project = busy();
    const ended = await project.run(undefined, { CHAINSCOPE_TRACE: project.path('main.js/in') });
    expectOneWarning(ended, 'main.js');
  });

  test.each(['writeSync = () => 0', 'openSync = () => 2 ** 31 - 1'])(
    'so does a mock that was there first, with %s',
    async (mock) => {
      const project = busy();
      project.write({
        'mock.cjs': `
          const fs = require('node:fs');
          const [real, fake] = [{ ...fs }, {}];
          fake.${mock};
          for (const name in fake) fs[name] = (file, ...rest) =>
            (file > 2 || /\\.chaintrace$/.test(file) ? fake : real)[name](file, ...rest);`,
      });
      expectOneWarning(await project.run(['-r', './mock.cjs', 'main.js']), 'patched with a mock');
    },
  );

  test.skipIf(isWindows)('so does running out of room', async () => {
    const limited = ['-c', 'ulimit -f 200 && exec "$0" main.js', process.execPath];
    expectOneWarning(await busy().spawn('sh', limited).ended, 'EFBIG');
  });
});

describe('files', () => {
  test.skipIf(isWindows)('only their owner can read them', async () => {
    const project = program(`run(null, 'save', {});`);
    const { path } = await project.trace();
    expect(statSync(path).mode & 0o777).toBe(0o600);
    expect(statSync(project.traceFolder).mode & 0o777).toBe(0o700);
  });

  test('workers, children and cluster members each write their own, on one clock', async () => {
    const project = program(
      `import { execFileSync } from 'node:child_process';
       import cluster from 'node:cluster';
       import { once } from 'node:events';
       import { resolve } from 'node:path';
       import { Worker } from 'node:worker_threads';
       if (cluster.isWorker) { run(null, '4 member', {}); process.exit(); }
       run(null, '1 main', {});
       const worker = new Worker('./worker.js');
       await once(worker, 'message');
       await worker.terminate();
       execFileSync(process.execPath, [resolve('child.js')], { cwd: 'node_modules' });
       await once(cluster.fork(), 'exit');
       run(null, '5 main', {});`,
      {
        'child.js': `import { run } from 'chainscope'; run(null, '3 child', {});`,
        'worker.js': `
          import { run } from 'chainscope';
          import { parentPort } from 'node:worker_threads';
          run(null, '2 worker', {});
          parentPort.postMessage('done');
          for (;;);`,
      },
    );
    await project.run(undefined, { CHAINSCOPE_TRACE: 'traces' });
    const traces = project.traces();
    const inOrder = traces
      .flatMap(({ header, spans }) =>
        spans.map((span) => ({ ...span, at: header.origin + span.start })),
      )
      .sort((one, other) => one.at - other.at);
    expect(traces).toHaveLength(4);
    expect(inOrder.map((span) => span.name)).toEqual([
      '1 main',
      '2 worker',
      '3 child',
      '4 member',
      '5 main',
    ]);
    expect(traces.filter(({ header }) => header.thread).flatMap(rootNames)).toEqual(['2 worker']);
  });

  test('the ESM and CommonJS builds and the links entry make one trace', async () => {
    const project = program(`
      import { createRequire } from 'node:module';
      import { Chain, IO } from 'chainscope/links';
      const common = createRequire(import.meta.url)('chainscope');
      const result = await runAsync(null, 'outer', {}, async function hook() {
        await null;
        return common.run(null, 'inner', {}, function deep() {
          new Chain().execute(new IO());
          return Result.fail('no');
        });
      });
      console.log(common.run === run, result.status);`);
    const { spans, stdout } = await project.trace();
    expect(stdout).toBe('false no\n');
    expect(paths(spans).at(-1)).toBe('outer > mid > hook > inner > mid > deep > chain');
  });

  test.each(['esm', 'cjs'] as const)('a minified %s bundle is traced', async (format) => {
    const project = program(`run(null, 'save', {}, () => {});`);
    const outfile = project.path(format === 'esm' ? 'out.mjs' : 'out.cjs');
    const entryPoints = [project.path('main.js')];
    buildSync({ entryPoints, outfile, format, bundle: true, minify: true, platform: 'node' });
    expect((await project.trace([outfile])).spans).toHaveLength(3);
  });
});

describe('CHAINSCOPE_DEBUG_TRACE', () => {
  test('traces only while an inspector is open, and then with values', async () => {
    const project = program(`
      import inspector from 'node:inspector';
      run(null, 'before', 1);
      inspector.open(0, '127.0.0.1');
      run(null, 'during', 2);
      inspector.close();
      run(null, 'after', 3);`);
    const env = { ...UNTRACED, CHAINSCOPE_DEBUG_TRACE: project.traceFolder };
    expect((await project.trace(undefined, env)).spans).toMatchObject([
      { name: 'during', input: 2 },
    ]);
  });

  test('reaches the workers of an inspected process', async () => {
    const project = program(`
      import { isMainThread, Worker } from 'node:worker_threads';
      if (isMainThread) new Worker('./main.js'); else run(null, 'work', {});`);
    const env = { ...UNTRACED, CHAINSCOPE_DEBUG_TRACE: project.traceFolder };
    await project.run(undefined, env);
    expect(existsSync(project.traceFolder)).toBe(false);
    expect(rootNames(await project.trace(['--inspect=127.0.0.1:0', 'main.js'], env))).toEqual([
      'work',
    ]);
  });

  test('gets a file of its own beside that of CHAINSCOPE_TRACE', async () => {
    const project = program(`run(null, 'save', {});`);
    const env = { CHAINSCOPE_DEBUG_TRACE: project.path('debug') };
    await project.run(['--inspect=127.0.0.1:0', 'main.js'], env);
    expect(readdirSync(project.traceFolder)).toHaveLength(1);
    expect(tracesIn(project.path('debug')).flatMap(rootNames)).toEqual(['save']);
  });
});
