import { expect, test } from 'vitest';
import { NODES, tool, ToolProject, warnings } from './tool-project.js';

const VITEST = tool('vitest/vitest.mjs');

const HEAD = `import { afterAll, describe, expect, test, vi } from 'vitest'; import { run } from 'chainscope';`;
// In two pieces, or the runner of this file would obey it.
const ENVIRONMENT = ['@vitest', 'environment'].join('-');
const SUITE = {
  'names.test.ts': `${HEAD}
    interface Shifts {
      lines: true;
    }
    describe('a cart', () => {
      afterAll(() => void run(null, 'after all', {}));
      test('adds up', () => void run(null, 'alone', {}, function step(_data: object) {}));
      test.concurrent.each([30, 10])('waits %i', async (ms) => {
        await new Promise((wake) => setTimeout(wake, ms));
        run(null, 'after ' + ms, {});
      });
    });`,
  'fakes.test.ts': `import { expect, test, vi } from 'vitest';
    vi.mock('node:fs', async () => (await import('memfs')).fs);
    vi.useFakeTimers();
    const { run } = await import('chainscope');
    test('fakes', () => {
      run(null, 'fakes', {}, () => void vi.advanceTimersByTime(3_600_000));
      expect(vi.getTimerCount()).toBe(0);
    });`,
  'jsdom.test.ts': `// ${ENVIRONMENT} jsdom
    ${HEAD}
    test('jsdom', () => void run(null, 'jsdom', document.body));`,
};

test.each(['forks', 'threads', 'vmForks', 'vmThreads'])("Vitest's pool %s", async (pool) => {
  const project = new ToolProject(SUITE, { memfs: 'memfs', jsdom: 'jsdom', vitest: 'vitest' });
  const args = [VITEST, 'run', `--pool=${pool}`, '--maxWorkers=1'];
  const { code, stdout, stderr } = await project.run(args);
  expect({ code, stdout, stderr }).toMatchObject({ code: 0 });
  expect(warnings(stderr)).toEqual([]);

  const named = (name: string) => project.spans().find((span) => span.name === name)!;
  expect(Object.fromEntries(project.runs().map((run) => [run.name, run.label]))).toEqual({
    alone: 'a cart > adds up',
    'after all': undefined,
    'after 10': undefined,
    'after 30': undefined,
    fakes: 'fakes',
    jsdom: 'jsdom',
  });
  expect(named('fakes').duration).toBeLessThan(60_000);
  expect(project.place(named('alone').location)).toBe('names.test.ts:7');
  expect(project.place(named('step').location)).toBe('names.test.ts:7');
});

test.each(['20', '24'])('node --test on Node %s, with its mocks', async (node) => {
  const project = new ToolProject({
    'plain.test.js': `import test from 'node:test'; import { run } from 'chainscope';
      test('plain', () => void run(null, 'plain', {}));`,
    'mocks.test.js': `import test from 'node:test'; import fs from 'node:fs'; import { run } from 'chainscope';
      test('mocks', ({ mock }) => {
        mock.timers.enable();
        mock.method(performance, 'now', () => 0);
        const write = mock.method(fs, 'writeSync');
        for (let i = 0; i < 1000; i++) run(null, 'mocks', {}, () => {});
        mock.timers.runAll();
        if (write.mock.callCount() > 0) throw new Error('The tracer used the mock.');
      });`,
  });
  expect((await project.spawn(NODES[node], ['--test']).ended).code).toBe(0);
  expect(project.runs().filter((run) => run.duration! > 0)).toHaveLength(1001);
});
