import { expect } from 'vitest';
import { PATIENT, testsIn } from './rig/fixtures.js';
import { LAPTOP, sendTraffic, serviceProject } from './rig/service.js';

const test = testsIn(serviceProject);

const PRICING = 'service/pricing.ts';

/** Each visible line that has an outcome beside it, as its text and the outcome's first word. */
const marks = (code) =>
  code
    .editor(PRICING)
    .locator('.view-line')
    .evaluateAll((lines) =>
      lines
        .map((line) => {
          const after = [...line.querySelectorAll('span')]
            .map((span) => /^"(.*)"$/.exec(getComputedStyle(span, '::after').content)?.[1] ?? '')
            .join('');
          const name = /function\s(\w+)/.exec(line.textContent)?.[1] ?? line.textContent;
          return (
            after && `${name} ${/\w+/.exec(after)![0]}${after.includes('stale') ? ' stale' : ''}`
          );
        })
        .filter(Boolean)
        .sort((one, other) => one.localeCompare(other)),
    );

/** The status codes of `count` runs. The list draws only the rows in view, so it is walked by key. */
async function codesListed(code, count) {
  const list = code.timeline.getByRole('listbox', { name: 'Runs' });
  const codes: string[] = [];
  for (const key of ['Home', ...Array(count - 1).fill('ArrowDown')]) {
    await list.press(key);
    const row = await list.getByRole('option', { selected: true }).innerText();
    codes.push(/\b[2-5]\d\d\b/.exec(row)![0]);
  }
  return codes.sort();
}

/** The list follows the newest runs, and which came last is up to the network. */
async function scrollUpTo(code, row) {
  await code.timeline.getByRole('listbox', { name: 'Runs' }).hover();
  await expect
    .poll(async () => (await row.isVisible()) || code.page.mouse.wheel(0, -20), {
      ...PATIENT,
      interval: 1000,
    })
    .toBe(true);
}

test('a service tells its story, also after a restart', async ({ code }) => {
  const roomy = code.page.viewportSize()!;
  await code.page.setViewportSize(LAPTOP);
  await code.openFile(PRICING);
  await code.page.keyboard.press('F5');
  const url = await sendTraffic(code);
  const status = code.page.locator('.statusbar-item', { hasText: 'Chainscope:' });
  await status.filter({ hasText: '30 runs, 7 failed' }).waitFor();

  // Two clicks from the run list to the line that threw.
  const crashed = code.runs.filter({ hasText: '500' }).filter({ hasText: 'applyCoupon' });
  await scrollUpTo(code, crashed);
  await crashed.click();
  const line = code.lineOf(PRICING, 'COUPONS[coupon]');
  await code.timeline
    .getByRole('group', { name: 'Verdict' })
    .getByRole('button', { name: `pricing.ts:${line}` })
    .click();
  await code.waitForCursor(PRICING, 'COUPONS[coupon]');
  // Only the lines in view are drawn.
  await code.page.setViewportSize(roomy);
  const threw = ['addTax skipped', 'addUp ok', 'applyCoupon threw'];
  await expect.poll(() => marks(code), PATIENT).toEqual(threw);

  await code.timeline.getByRole('combobox', { name: 'Outcome' }).selectOption('Failed');
  await code.timeline.getByText(/7 of 30 runs/).waitFor();
  expect(await codesListed(code, 7)).toEqual(['401', '401', '404', '404', '422', '422', '500']);
  await code.timeline.getByRole('textbox', { name: 'Filter runs' }).fill('500');
  await crashed.click();

  // Lines are added above the steps, and the service starts again on that text.
  await code.goTo(PRICING, 'const COUPONS');
  await code.page.keyboard.press('Home');
  await code.page.keyboard.type('\n\n\n');
  await expect.poll(() => marks(code), PATIENT).toEqual(threw.map((mark) => `${mark} stale`));
  await code.page.keyboard.press('Control+S');
  await sendTraffic(code, url);
  await status.filter({ hasText: '60 runs, 14 failed' }).waitFor();
  await code.timeline.getByText(/2 of 60 runs/).waitFor();
  await expect.poll(() => marks(code), PATIENT).toEqual([]);
  await code.timeline.getByRole('listbox', { name: 'Runs' }).press('End');
  await expect.poll(() => marks(code), PATIENT).toEqual(threw);

  await code.command('View: Close All Editors');
  await status.click();
  await code.runs.first().waitFor();
});
