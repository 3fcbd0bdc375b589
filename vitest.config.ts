import { defineConfig } from 'vitest/config';

const testsIn = (folder: string) => [`test/${folder}/**/*.test.ts`];
const heavy = { fileParallelism: false, testTimeout: 180_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    // Many tests wait for a process or a timer, so one worker for each core would leave some idle.
    maxWorkers: '150%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/{browser,editor,install,tools,windows}/**', '**/node_modules/**'],
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      { test: { name: 'browser', include: testsIn('browser'), ...heavy } },
      { test: { name: 'editor', isolate: false, include: testsIn('editor'), ...heavy } },
      { test: { name: 'tools', include: testsIn('tools'), ...heavy, fileParallelism: true } },
      { test: { name: 'windows', include: testsIn('windows'), ...heavy } },
      { test: { name: 'install', include: testsIn('install'), ...heavy } },
    ],
  },
});
