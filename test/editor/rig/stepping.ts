import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Workbench } from './workbench.js';

export const KEYS = { stepOver: 'F10', stepInto: 'F11', stepToNextStep: 'Alt+F11' };

/** Gives a project these launch configurations. F5 starts the first. */
export function writeLaunch(folder: string, ...configurations: object[]) {
  const launch = { version: '0.2.0', configurations };
  writeFileSync(join(folder, '.vscode/launch.json'), JSON.stringify(launch));
}

/** Starts the launch configuration of this name, with Run and Debug in sight. */
export async function startDebugging(code: Workbench, name: string) {
  if (!(await code.page.locator('.debug-viewlet').isVisible()))
    await code.command('View: Show Run and Debug');
  await code.launch(name);
}

/** Shows once the editor marks the line that holds `text` as the one where the debugger is paused. */
export function pausedOn(code: Workbench, path: string, text: string) {
  const mark = code.page.locator('.debug-top-stack-frame-line, .debug-focused-stack-frame-line');
  return code
    .editor(path)
    .filter({ has: mark })
    .locator('.active-line-number')
    .getByText(String(code.lineOf(path, text)), { exact: true });
}

/** Presses a key, and waits for the debugger to stop on the line that holds `text`. */
export async function stepTo(code: Workbench, key: string, path: string, text: string) {
  await code.page.keyboard.press(key);
  await pausedOn(code, path, text).waitFor();
}
