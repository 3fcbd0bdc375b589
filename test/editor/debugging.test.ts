import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { PATIENT, testsIn } from './rig/fixtures.js';
import { copyExamples } from './rig/project.js';

// The tests follow one another, as a user would: each works with the traces that came before.
const test = testsIn(copyExamples);

const CHECKOUT = 'checkout/checkout.js';
const PLUGIN = 'checkout/fraud-plugin.js';

test('F5 opens the timeline without the focus, and leaves no file in the project', async ({
  code,
}) => {
  const files = () => new Set(readdirSync(code.folder, { recursive: true }));
  const before = files();
  await code.goTo(CHECKOUT, 'return runAsync(');
  await code.page.keyboard.press('F5');
  await expect.poll(() => code.runs.count(), PATIENT).toBe(3);
  await code.waitForDebuggingToEnd();
  expect(await code.activeTab.textContent()).toContain('checkout.js');
  expect(files()).toEqual(before);
});

test('a lens sums up its chain and opens its runs, and an edit makes it stale', async ({
  code,
}) => {
  const lens = code.lenses(CHECKOUT).filter({ hasText: /^3.runs.·.2.failed.·.p95/ });
  await lens.click();
  await code.timeline.getByText(/3 of 3 runs, through checkout.js/).waitFor();
  await code.timeline.getByRole('button', { name: 'Show all' }).click();

  await code.goTo(CHECKOUT, 'return runAsync(');
  await code.page.keyboard.press('End');
  await code.page.keyboard.type(' ');
  await lens.filter({ hasText: 'stale' }).waitFor();
  await code.command('File: Revert File');
});

test('the last outcome stands beside a step', async ({ code }) => {
  await code.openFile(PLUGIN);
  await expect
    .poll(() => code.outcomeBeside(PLUGIN, 'function limitTotal'), PATIENT)
    .toMatch(/^✗.failed:.too_high/);
});

test('"Break on this step" stops in it, and the pause is marked', async ({ code }) => {
  const toggle = code.timeline.getByRole('button', { name: 'Break on this step' });
  await code.step(/^limitTotal, callback, failed/).waitFor();
  await toggle.click();
  await code.step(/^limitTotal.*has a breakpoint/).waitFor();
  await code.command('Debug: Start Debugging');
  await code.waitForPause(PLUGIN, 'return order.total');
  await code.step(/^limitTotal, callback, running/, { selected: true }).click();

  await toggle.click();
  await code.debug('Continue');
  await code.waitForDebuggingToEnd();
  await code.timeline.getByRole('region', { name: 'Details' }).getByText('Paused').waitFor();
});

test('"Pause on failure" stops at a retry, and then at a failure', async ({ code }) => {
  const toggle = code.timeline.getByRole('button', { name: 'Pause on failure' });
  const innermost = () => code.rowsOf('Chain Stack').first().textContent();
  await toggle.click();
  await code.command('Debug: Start Debugging');
  await code.step(/^chargeCard, hook, /, { selected: true }).waitFor();
  await code.waitForPause('checkout/payment.js', 'return Result.again');
  await code
    .rowsOf('Variables')
    .filter({ hasText: /^reply.*timeout/ })
    .waitFor();
  await expect.poll(innermost, PATIENT).toMatch(/^chargeCard.*again: gateway_timeout/);
  await code.debug('Step Over');
  await code.rowsOf('Variables').filter({ hasText: 'Return value' }).waitFor();

  await code.debug('Continue');
  await code.step(/^requireItems, hook, /, { selected: true }).waitFor();
  await code.waitForPause(CHECKOUT, 'Result.fail(');
  await toggle.click();
  await code.debug('Continue');
  await code.waitForDebuggingToEnd();
});

test('a session is saved, exported and cleared, and the saved file opens', async ({ code }) => {
  const press = (name) => code.timeline.getByRole('button', { name }).click();
  await press('Save trace');
  await code.answerDialog('kept.chaintrace');
  await code.notification('Saved kept.chaintrace').waitFor();
  await press('Export trace');
  await code.choose('JSON');
  await code.answerDialog('kept.json');
  await code.notification('Saved kept.json').waitFor();
  expect(JSON.parse(readFileSync(join(code.folder, 'kept.json'), 'utf8')).spans).toHaveLength(55);

  await press('Clear');
  await code.timeline.getByRole('heading', { name: 'No runs yet' }).waitFor();
  await code.command('View: Close All Editors');
  await code.openFile('kept.chaintrace');
  await expect.poll(() => code.runs.count(), PATIENT).toBe(3);
});
