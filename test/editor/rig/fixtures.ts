import { join } from 'node:path';
import { test as base } from 'vitest';
import { dist } from '../../../scripts/paths.mjs';
import type { Project } from './project.js';
import { startVSCode, type VSCode } from './vscode.js';
import type { Workbench } from './workbench.js';

/** For `expect.poll`: a busy machine is slow, not wrong. */
export const PATIENT = { timeout: 60_000 };

/** Animations and scans that no test looks at, and that slow every window's start. */
const QUIET = {
  'workbench.reduceMotion': 'on',
  'remote.autoForwardPorts': false,
  'git.enabled': false,
};

const withVSCode = base.extend<{ vscode: VSCode }>({
  vscode: [
    // oxlint-disable-next-line no-empty-pattern -- vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const vscode = await startVSCode({ settings: QUIET });
      await use(vscode);
      await vscode.stop();
    },
    { scope: 'file' },
  ],
});

/**
 * A `test` whose `code` is a window on a new project. Each file has a VS Code of its own, and its
 * tests share the window. A test that fails leaves a screenshot in dist/editor-failures/.
 */
export function testsIn(makeProject: () => Project) {
  return withVSCode.extend<{ window: Workbench; code: Workbench }>({
    window: [
      async ({ vscode }, use) => {
        const project = makeProject();
        const window = await vscode.open(project.folder);
        await use(window);
        await window.page.close();
        project.remove();
      },
      { scope: 'file' },
    ],
    async code({ window, task }, use) {
      await use(window);
      if (task.result?.state === 'fail') {
        const name = `${task.name.replace(/\W+/g, '-')}.png`;
        await window.page.screenshot({ path: join(dist, 'editor-failures', name) });
      }
      await window.stopDebugging();
    },
  });
}
