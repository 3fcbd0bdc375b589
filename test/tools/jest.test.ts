import { copyFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { UNTRACED } from '../tracing/project.js';
import { paths } from '../tracing/trace-files.js';
import { COMMAND, NODES, tool, ToolProject, warnings } from './tool-project.js';

const JESTS = {
  '29': { jest: tool('jest-29/bin/jest.js'), jsdom: 'jest-environment-jsdom-29' },
  '30': { jest: tool('jest/bin/jest.js'), jsdom: 'jest-environment-jsdom' },
};

const LIBRARY = `const { run, runAsync } = require('chainscope');`;
const SLEEP = `const sleep = (ms) => new Promise((wake) => setTimeout(wake, ms));`;

function jestProject(version: string, files: Record<string, string>, config = {}, packages?) {
  const jest = { cacheDirectory: '<rootDir>/node_modules/.cache', watchman: false, ...config };
  const tools = { memfs: 'memfs', 'mock-fs': 'mock-fs', 'jsdom-env': JESTS[version].jsdom };
  return new ToolProject({ 'package.json': JSON.stringify({ jest }), ...files }, tools, packages);
}

const SUITE = {
  'lines.test.js': `${LIBRARY}
    test('lines', () => {
      run(null, 'lines', {}, [

        function step() {},
      ]);
    });`,
  'clock.test.js': `jest.useFakeTimers();${LIBRARY}
    test('clock', () => {
      run(null, 'clock', {}, () => jest.advanceTimersByTime(3_600_000));
      expect(jest.getTimerCount()).toBe(0);
    });`,
  'memfs.test.js': `
    jest.mock('fs', () => require('memfs').fs);
    jest.mock('node:fs', () => require('memfs').fs);${LIBRARY}
    test('memfs', () => {
      run(null, 'memfs', {}, () => {});
      expect(require('memfs').vol.toJSON()).toEqual({});
    });`,
  'mock-fs.test.js': `const mock = require('mock-fs');${LIBRARY}${SLEEP}
    afterEach(() => mock.restore());
    test('mock-fs', async () => {
      mock({ '/only': 'this' }, { createCwd: false, createTmp: false });
      run(null, 'mock-fs', {}, () => {});
      await sleep(10);
      expect(require('fs').readdirSync('/')).toEqual(['only']);
    });`,
  'jsdom.test.js': `/** @jest-environment ./node_modules/jsdom-env */
    ${LIBRARY}
    test('jsdom', () => runAsync(null, 'jsdom', document.body, async () => {
      await null;
      run(null, 'inside jsdom', {});
    }));`,
  'reset.test.js': `
    test('reset', () => {
      require('chainscope').run(null, 'reset', {}, () => {
        jest.resetModules();
        require('chainscope').run(null, 'inside reset', {});
      });
    });`,
  'late.test.js': `${LIBRARY}
    const { record } = require('chainscope/tracing');
    const later = (work) => require('timers').setTimeout(work, 300);
    test('late', () => {
      record(() => runAsync(null, 'late', {}, () => new Promise(later)));
    });`,
  'names.test.js': `${LIBRARY}${SLEEP}
    describe('a cart', () => {
      beforeAll(() => void run(null, 'before all', {}));
      afterAll(() => void run(null, 'after all', {}));
      test('adds up', () => void run(null, 'alone', {}));
      test.concurrent.each([30, 10])('waits %i', async (ms) => {
        await sleep(ms);
        run(null, 'after ' + ms, {});
      });
    });`,
};

describe.each([
  ['29', '24'],
  ['30', '20'],
])('Jest %s on Node %s', (version, node) => {
  const { jest } = JESTS[version];

  test('every file is traced, whatever it fakes, and the suite passes as it does untraced', async () => {
    const project = jestProject(version, SUITE);
    const { code, stderr } = await project.spawn(NODES[node], [jest, '-i']).ended;
    expect(stderr).not.toMatch(/chainscope:|JEST-01|torn down/);
    expect({ code, stderr }).toMatchObject({ code: 0 });

    const { spans } = project.onlyTrace();
    const named = (name: string) => spans.find((span) => span.name === name)!;
    expect(Object.fromEntries(project.runs().map((run) => [run.name, run.label]))).toEqual({
      lines: 'lines',
      clock: 'clock',
      memfs: 'memfs',
      'mock-fs': 'mock-fs',
      jsdom: 'jsdom',
      reset: 'reset',
      late: 'late',
      'before all': undefined,
      'after all': undefined,
      alone: 'a cart adds up',
      'after 10': 'a cart waits 10',
      'after 30': 'a cart waits 30',
    });
    expect(spans.filter((span) => span.outcome !== 'ok')).toEqual([]);
    expect(named('clock').duration).toBeLessThan(60_000);
    expect(['lines', 'step', 'jsdom'].map((name) => project.place(named(name).location))).toEqual([
      'lines.test.js:3',
      'lines.test.js:5',
      'jsdom.test.js:3',
    ]);
  });

  test('clocks that are faked from the start, in worker processes, leave out no run', async () => {
    const file = `${LIBRARY} test('one', () => void run(null, 'save', {}));`;
    const files = { 'a.test.js': file, 'b.test.js': file, 'c.test.js': file };
    const config = { fakeTimers: { enableGlobally: true }, transform: {} };
    const project = jestProject(version, files, config);
    expect((await project.spawn(NODES[node], [jest, '-w2']).ended).code).toBe(0);
    expect(project.runs()).toHaveLength(3);
  });
});

test("with the preload, a request holds its framework's steps and the sandbox's chains", async () => {
  const files = {
    'api.test.js': `${LIBRARY}
      test('orders', async () => {
        const app = require('fastify')();
        app.get('/orders', async function list() { return run(null, 'load', 'none').data; });
        const address = await app.listen({ host: '127.0.0.1', port: 0 });
        expect(await (await fetch(address + '/orders')).text()).toBe('none');
        await app.close();
      });`,
  };
  const project = jestProject('30', files, { transform: {} }, ['fastify']);
  const args = ['--require', 'chainscope/register', JESTS[30].jest, '-i'];
  const { spans, records } = await project.trace(args);
  expect(paths(spans)).toEqual(['GET /orders', 'GET /orders > list', 'GET /orders > list > load']);
  expect(records).toContainEqual({ note: Number(spans[0].id), label: 'orders' });
});

test('as ES modules, tests are traced, and under jsdom one warning gives the cure', async () => {
  const file = (name: string) => `/** @jest-environment ${name} */
    import { run } from 'chainscope';
    test('one', () => void run(null, '${name}', {}));`;
  const jsdom = './node_modules/jsdom-env';
  const files = {
    'a.test.mjs': file('node'),
    'b.test.mjs': file(jsdom),
    'c.test.mjs': file(jsdom),
  };
  const args = ['--experimental-vm-modules', JESTS[30].jest, '-i'];
  const asItIs = await jestProject('30', files, { transform: {} }).trace(args);
  expect(paths(asItIs.spans)).toEqual(['node']);
  expect(warnings(asItIs.stderr)).toEqual([expect.stringContaining('customExportConditions')]);

  const testEnvironmentOptions = { customExportConditions: ['node'] };
  const cured = await jestProject('30', files, { transform: {}, testEnvironmentOptions }).trace(
    args,
  );
  expect(cured.spans).toHaveLength(3);
});

test('under a debugger every file is traced, with values', async () => {
  const file = `${LIBRARY} test('one', () => void run(null, 'save', 5));`;
  const project = jestProject('30', { 'a.test.js': file, 'b.test.js': file }, { transform: {} });
  const env = { ...UNTRACED, CHAINSCOPE_DEBUG_TRACE: project.traceFolder };
  const { spans } = await project.trace(['--inspect=127.0.0.1:0', JESTS[30].jest, '-i'], env);
  expect(spans.map((span) => span.input)).toEqual([5, 5]);
});

test('a bundled copy of the library is traced in each file', async () => {
  const file = `test('one', () => void require('./bundle.js').run(null, 'save', {}, () => {}));`;
  const files = { 'a.test.js': file, 'b.test.js': file, 'c.test.js': file };
  const project = jestProject('30', files, { transform: {} });
  copyFileSync(
    project.path('node_modules/chainscope/dist/runtime/node/index.cjs'),
    project.path('bundle.js'),
  );
  const { spans, stderr } = await project.trace([JESTS[30].jest, '-i']);
  expect(spans.filter((span) => span.outcome === 'ok')).toHaveLength(9);
  expect(stderr).not.toMatch(/chainscope:|JEST-01|torn down/);
});

describe('12 files that hold 16 MB each', () => {
  const FILES = 12;
  const heavyProject = (call: string) => {
    const file = `${LIBRARY}
      const held = Array(2 ** 21).fill(0.5);
      const work = () => run(null, 'save', {}, () => held.length > 0);
      test('holds', () => expect(${call}.ok).toBe(true));`;
    const files = Array.from({ length: FILES }, (_, index) => [`${index}.test.js`, file]);
    return jestProject('30', Object.fromEntries(files), { transform: {} });
  };
  const JEST = ['--expose-gc', JESTS[30].jest, '-i', '--logHeapUsage'];

  function expectFlatHeap({ code, stderr }) {
    const heaps = [...stderr.matchAll(/(\d+) MB heap size/g)].map(([, size]) => Number(size));
    expect({ code, files: heaps.length }).toEqual({ code: 0, files: FILES });
    expect(warnings(stderr)).toEqual([]);
    // V8 may hold a sandbox for a file or two. A leak would add 16 MB with each.
    expect(Math.min(...heaps.slice(-4)) - heaps[1]).toBeLessThan(16);
  }

  test.each(['20', '24'])('chainscope trace gives all their runs on Node %s', async (node) => {
    const project = heavyProject('work()');
    const args = [COMMAND, 'trace', '--out', 'traces', '--', NODES[node], ...JEST];
    expectFlatHeap(await project.spawn(NODES[node], args, UNTRACED).ended);
    expect(project.runs()).toHaveLength(FILES);
  });

  test('record() leaves the heap flat', async () => {
    const project = heavyProject(`require('chainscope/tracing').record(work).value`);
    expectFlatHeap(await project.spawn(NODES[20], JEST, UNTRACED).ended);
  });
});
