// Takes docs/images/editor-*.png in real VS Code. They go into the .vsix, so ImageMagick shrinks them.
// Usage: npm run build && npx tsx test/editor/screenshots.ts
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../../scripts/paths.mjs';
import { sendTraffic, serviceProject } from './rig/service.js';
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
  'debug.openDebug': 'neverOpen',
  'debug.toolBarLocation': 'commandCenter',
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
  await code.openFile('service/pricing.ts');
  await code.command('Debug: Start Debugging');
  await sendTraffic(code);
  await code.page.locator('.statusbar-item', { hasText: '30 runs' }).waitFor();
  await code.command('View: Toggle Panel Visibility');
  // The list of runs moves as the page grows.
  await code.page.waitForTimeout(2000);
  await code.runs.filter({ hasText: 'applyCoupon' }).click();
  const verdict = code.timeline.getByRole('group', { name: 'Verdict' });
  await verdict.getByRole('button', { name: 'pricing.ts:' }).click();
  await code.waitForCursor('service/pricing.ts', 'COUPONS[coupon]');
  await code.page.mouse.move(0, 0);
  await code.page.waitForTimeout(1500);
  await save(code, 'timeline');
}

const project = serviceProject();
const vscode = await startVSCode({ settings: SETTINGS, scale: 1.5 });
try {
  const code = await vscode.open(project.folder);
  await problems(code);
  await timeline(code);
} finally {
  await vscode.stop();
  project.remove();
}
