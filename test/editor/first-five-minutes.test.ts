import { expect } from 'vitest';
import { PATIENT, testsIn } from './rig/fixtures.js';
import { createProject } from './rig/project.js';

const test = testsIn(() => createProject('new project'));

const SAMPLE = 'chainscope-sample.mjs';

test('the walkthrough leads from a mistake to its timeline, with no launch configuration', async ({
  code,
}) => {
  await code.command('Chainscope: Get Started');
  await code.page.getByText('Fix a mistake as you type').click();
  expect(await code.page.getByText('Add the library to your project').count()).toBe(0);
  const picture = code.page.getByAltText('A squiggle under a misspelt hook key');
  await expect
    .poll(() => picture.evaluate((one: HTMLImageElement) => one.naturalWidth), PATIENT)
    .toBeGreaterThan(0);
  await code.page.getByRole('button', { name: 'Create the Sample' }).click();
  await code.editor(SAMPLE).locator('.squiggly-error').first().waitFor();

  await code.goTo(SAMPLE, 'befor:');
  await code.quickFix(/'before'/);
  await code.line(SAMPLE, 'before: rejectEmptyCart').waitFor();

  await code.page.getByText('Debug it', { exact: true }).click();
  await code.page.getByRole('button', { name: 'Debug the Sample' }).click();
  await code.waitForPause(SAMPLE, 'order.paid = true');
  await code.step(/^chargeCard, hook, attempt 2, running/, { selected: true }).waitFor();
  expect(await code.page.getByText('Read the timeline').isVisible()).toBe(true);

  await code.runs.filter({ hasText: 'empty_cart' }).click();
  await expect
    .poll(() => code.timeline.getByRole('status', { name: 'Summary' }).textContent(), PATIENT)
    .toBe(
      'rejectEmptyCart (before hook) failed with empty_cart; mid was skipped because jumpOnFailure is off.',
    );
});

test('the status item says that the checks are ready', async ({ code }) => {
  await code.openFile(SAMPLE);
  await code.page.locator('[id="status.languageStatus"]').click();
  await code.page.locator('.hover-language-status', { hasText: 'Chainscope: ready' }).waitFor();
  await code.page.keyboard.press('Escape');
});
