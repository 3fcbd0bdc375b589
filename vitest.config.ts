import { defineConfig } from 'vitest/config';

const testsIn = (folder: string) => [`test/${folder}/**/*.test.ts`];
const light = { testTimeout: 60_000, hookTimeout: 60_000 };
const heavy = { fileParallelism: false, testTimeout: 180_000, hookTimeout: 300_000 };
const withOldestNode = { globalSetup: 'test/oldest-node.ts' };

/** These mock no module, so their files share a process and a warm compiler. */
const ANALYSIS = '{client,docs,house,server,syntaxes,trace,types}';

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: [
            `test/${ANALYSIS}/**`,
            'test/{browser,editor,frameworks,install,tools,windows}/**',
            '**/node_modules/**',
          ],
          ...light,
        },
      },
      { test: { name: 'analysis', isolate: false, include: testsIn(ANALYSIS), ...light } },
      { test: { name: 'browser', include: testsIn('browser'), ...heavy } },
      { test: { name: 'editor', include: testsIn('editor'), ...heavy } },
      {
        test: {
          name: 'tools',
          include: testsIn('{tools,frameworks}'),
          ...heavy,
          ...withOldestNode,
          fileParallelism: true,
        },
      },
      { test: { name: 'windows', include: testsIn('windows'), ...heavy } },
      { test: { name: 'install', include: testsIn('install'), ...heavy, ...withOldestNode } },
    ],
  },
});
