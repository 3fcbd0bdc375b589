// Takes docs/images/editor-*.png in real VS Code. They go into the .vsix, so ImageMagick shrinks them.
// Usage: npm run build && npx tsx test/editor/screenshots.ts
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../../scripts/paths.mjs';
import { copyExamples } from './rig/project.js';
import { startVSCode } from './rig/vscode.js';
import type { Workbench } from './rig/workbench.js';

const SETTINGS = {
  'workbench.colorTheme': 'Dark Modern',
  'editor.fontFamily': "'JetBrains Mono', monospace",
  'editor.fontSize': 13,
  'editor.minimap.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'editor.stickyScroll.enabled': false,
  'breadcrumbs.enabled': false,
  'debug.internalConsoleOptions': 'neverOpen',
  'workbench.activityBar.location': 'top',
  'remote.autoForwardPorts': false,
};

async function save({ page }: Workbench, name: string) {
  const path = join(root, 'docs/images', `editor-${name}.png`);
  const input = await page.screenshot({ animations: 'disabled' });
  execFileSync('convert', ['-', '+dither', '-colors', '256', '-strip', `PNG8:${path}`], { input });
}

async function problems(code: Workbench) {
  await code.page.setViewportSize({ width: 1100, height: 720 });
  await code.openFile('mistakes.ts');
  await code.showProblems('chainscope');
  await code.problem('stage-type-mismatch').waitFor();
  await code.command('View: Toggle Primary Side Bar Visibility');
  await code.goTo('mistakes.ts', 'befor:');
  await code.quickFixes(/'before'/);
  await save(code, 'problems');
  await code.page.keyboard.press('Escape');
  await code.command('View: Close All Editors');
  await code.command('View: Toggle Panel Visibility');
}

async function timeline(code: Workbench) {
  await code.page.setViewportSize({ width: 1560, height: 940 });
  await code.setBreakpoint('checkout/payment.js', 'order.receipt = reply');
  await code.page.keyboard.press('F5');
  await code.step(/^chargeCard, hook, attempt 2/, { selected: true }).waitFor();
  await code.rowsOf('Variables').filter({ hasText: 'Local' }).click();
  for (const view of ['Watch', 'Call Stack']) await code.viewHeading(view).click();

  await code.command('View: New Editor Group Below');
  await code.goTo('checkout/checkout.js', 'mid: chargeCard');
  await code.lenses('checkout/checkout.js').last().waitFor();
  await code.line('checkout/payment.js', 'order.receipt = reply').click();
  await code.page.mouse.move(0, 0);
  await save(code, 'timeline');
}

const project = copyExamples();
const vscode = await startVSCode({ settings: SETTINGS, scale: 1.5 });
try {
  const code = await vscode.open(project.folder);
  await problems(code);
  await timeline(code);
} finally {
  await vscode.stop();
  project.remove();
}
