import { expect } from 'vitest';
import { PATIENT, testsIn } from './rig/fixtures.js';
import { copyExamples } from './rig/project.js';

const test = testsIn(copyExamples);

const CHECKOUT = 'checkout/checkout.js';
const PAYMENT = 'checkout/payment.js';

test('a bad key that is typed shows in Problems, and its quick fix mends it', async ({ code }) => {
  await code.showProblems('chainscope');
  await code.goTo(CHECKOUT, 'after: sendReceipt');
  await code.page.keyboard.type('f');
  const problem = code.problem("'affter' is not a phase. Did you mean 'after'?");
  await problem.filter({ hasText: 'unknown-hook-key' }).waitFor();

  await code.quickFix(/'after'/);
  await problem.waitFor({ state: 'detached' });
  await code.line(CHECKOUT, 'after: sendReceipt').waitFor();
});

test('a stage mismatch names both stages', async ({ code }) => {
  await code.openFile('mistakes.ts');
  await code.showProblems('stage-type-mismatch');
  expect(await code.problem('stage-type-mismatch').innerText()).toContain(
    '`addTax` needs `total`, but `parseOrder` before it returns `Draft`, which has none.',
  );
});

test('paused in a retry, the timeline has both attempts and leads to the source', async ({
  code,
}) => {
  await code.setBreakpoint(PAYMENT, 'order.receipt = reply');
  await code.page.keyboard.press('F5');
  await code.waitForPause(PAYMENT, 'order.receipt = reply');

  await code.step(/^chargeCard, hook, attempt 2, running/, { selected: true }).waitFor();
  await code.step(/^chargeCard, hook, attempt 1, .*gateway_timeout/).waitFor();
  expect(await code.activeTab.textContent()).toContain('payment.js');
  await expect
    .poll(() => code.rowsOf('Chain Stack').allTextContents(), PATIENT)
    .toEqual([
      expect.stringMatching(/^chargeCard.*attempt 2/),
      expect.stringMatching(/^mid.*phase/),
      expect.stringMatching(/^place_order.*run/),
    ]);

  await code.step(/^limitTotal, callback, ok/).click();
  await code.waitForCursor('checkout/fraud-plugin.js', 'function limitTotal');
  await code.step(/^chargeCard, hook, attempt 1/).click();
  await code.waitForCursor(PAYMENT, 'export const chargeCard');
});
