import axe from 'axe-core';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { linesOf } from '../../trace/traces.js';
import { eventually, labelsOf, useTimelines } from './rig/fixtures.js';
import { header, pipeline, SERVICE, traceOf } from './rig/traces.js';

const { open } = useTimelines();
const service = traceOf(SERVICE);

/** What the page gets at 1400 x 900, beside an editor, the side bar and the Debug Console. */
const LAPTOP = { width: 520, height: 500 };
const ROOMY = { width: 1400, height: 900 };

const lastPosted = async (timeline, type) => (await timeline.posted(type)).at(-1);

test('the Failed filter lists the failed requests, each with its code and cause', async () => {
  const timeline = await open(service, ROOMY);
  await timeline.button('7 failed').click();
  const rows = async () =>
    (await labelsOf(timeline.runs)).map((label) => label.split(', ').slice(0, 3).join('  ')).sort();
  await eventually(rows).toEqual([
    'GET /basket  404  ended at notFound',
    'GET /orders/1000  401  ended at authenticate',
    'GET /orders/77  404  ended at notFound',
    'POST /orders  401  ended at authenticate',
    'POST /orders  422  checkout failed: card_declined',
    'POST /orders  422  checkout failed: empty_cart',
    expect.stringMatching(/^POST \/orders {2}500 {2}applyCoupon threw TypeError/),
  ]);
  expect(await timeline.page.getByLabel('Outcome').inputValue()).toBe('Failed');

  await timeline.run(/500/).click();
  await timeline.openTab('Compare');
  await timeline.page.getByRole('row', { name: /^POST \/orders.*ok → failed \(500\)/ }).waitFor();
});

test('the selected run stays in view when a filter takes a line from the list', async () => {
  const timeline = await open(service, LAPTOP);
  const selected = timeline.runs.and(timeline.page.getByRole('option', { selected: true }));
  await selected.waitFor();
  await timeline.button('7 failed').click();
  await timeline.page.getByText('7 of 30 runs').waitFor();
  await eventually(() => labelsOf(selected)).toEqual([expect.stringMatching(/, (422|500),/)]);
});

test('on a laptop the line that threw is two clicks away, and twelve steps show', async () => {
  const timeline = await open(service, LAPTOP);
  const { page } = timeline;
  const wholeSteps = () =>
    timeline.tree.evaluate((tree) => {
      const { top, bottom } = tree.getBoundingClientRect();
      const boxes = [...tree.querySelectorAll('[role=treeitem]')].map((row) =>
        row.getBoundingClientRect(),
      );
      return boxes.filter((box) => box.top >= top && box.bottom <= bottom).length;
    });
  await page.getByLabel('Filter runs').fill('500');
  await timeline.run(/threw/).click();
  expect(await timeline.summary.textContent()).toMatch(
    /^applyCoupon \(stage of pricing\) threw TypeError.*; handleErrors caught it, and the answer was 500\.$/,
  );
  await page
    .getByRole('group', { name: 'Verdict' })
    .getByRole('button', { name: /^pricing\.ts:/ })
    .click();
  const { place } = await lastPosted(timeline, 'openSource');
  expect(readFileSync(place.file, 'utf8').split('\n')[place.line - 1]).toContain(
    'COUPONS[coupon].percent',
  );
  await page
    .getByRole('list', { name: 'Phases' })
    .getByRole('button', { name: 'before: stopped here' })
    .waitFor();

  await timeline.button('Show all').click();
  await eventually(wholeSteps).toBeGreaterThanOrEqual(12);
  await timeline.selectedStep.click();
  await page.getByRole('group', { name: 'Error' }).waitFor();
  expect(await wholeSteps()).toBeGreaterThanOrEqual(12);

  await page.evaluate(axe.source);
  for (const theme of ['dark', 'light'] as const) {
    await timeline.setTheme(theme);
    const { violations } = await page.evaluate(() => (window as any).axe.run({ preload: false }));
    expect(violations.filter(({ impact }) => /serious|critical/.test(impact))).toEqual([]);
  }

  await timeline.tree.press('Home');
  await timeline.tree.press('n');
  expect(await labelsOf(timeline.selectedStep)).toEqual([expect.stringMatching(/^applyCoupon/)]);
});

test('the filter finds a value, says so, and leads to it', async () => {
  const timeline = await open(service, ROOMY);
  await timeline.page.getByLabel('Filter runs').fill('summer');
  await eventually(() => labelsOf(timeline.runs)).toEqual([
    expect.stringMatching(/500.*matched the value coupon: SUMMER/),
  ]);
  await timeline.runs.getByText('SUMMER').click();
  expect(await timeline.details.textContent()).toContain('body');

  await timeline.step(/^authenticate/).click();
  expect(await timeline.details.textContent()).toContain('It added user.');
  await timeline.details.getByRole('group', { name: 'Passed on' }).waitFor();
});

test("no label lies on its bar, and an error's causes are shown", async () => {
  const cause = { name: 'Error', message: 'refused', code: 'ECONNREFUSED' };
  const end = { outcome: 'threw', error: { name: 'TypeError', message: 'fetch failed', cause } };
  const timeline = await open(
    header() + pipeline('sync', [{ name: 'pull', end }], { end: { ...end, stoppedBy: 2 } }),
  );
  await eventually(() => timeline.barOf(/^pull/, 'failed')).toMatchObject({ left: 0, right: 1 });
  const canvasWidth = await timeline.page
    .locator('.bars canvas')
    .evaluate((one: HTMLCanvasElement) => one.width);
  expect((await timeline.barOf(/^pull/, 'failed')).pixels).toBe(canvasWidth - 16);
  expect(await timeline.page.getByRole('group', { name: 'Error' }).textContent()).toMatch(
    /fetch failed.*Caused by Error: refused ECONNREFUSED/,
  );
});

test('a request that hangs names its step, which can be stepped from when paused', async () => {
  const timeline = await open();
  const location = { file: '/app/audit.js', line: 23, column: 1 };
  const span = { session: 'one', file: 'a.chaintrace', id: 2 };
  await timeline.begin('one', { live: true });
  await timeline.send({
    type: 'notice',
    session: 'one',
    text: 'Attach to Node.',
    cannotTrace: true,
  });
  await timeline.page.getByRole('heading', { name: 'This program is not being traced' }).waitFor();
  await timeline.write(
    header() +
      linesOf(
        { start: 1, kind: 'request', name: 'POST /refund', ns: 0 },
        { location: 1, ...location },
        { start: 2, parent: 1, kind: 'middleware', name: 'audit', ns: 5, loc: 1 },
      ),
  );
  await timeline.run(/waiting in audit/).click();
  expect(await timeline.page.getByText('Attach to Node.').count()).toBe(0);
  expect(await timeline.summary.textContent()).toBe(
    'audit (middleware) has neither called next nor answered.',
  );
  expect(await lastPosted(timeline, 'selected')).toEqual({
    type: 'selected',
    run: { ...span, id: 1 },
    isChosen: true,
  });
  await timeline.button('audit.js:23').click();
  expect(await lastPosted(timeline, 'openSource')).toMatchObject({ place: location, focus: true });

  await timeline.send({
    type: 'paused',
    session: 'one',
    pid: 1,
    failure: { span, outcome: 'failed', status: 'no' },
  });
  await eventually(() => timeline.summary.textContent()).toBe(
    'Paused: audit (middleware) is failing with no.',
  );
  await timeline.button('Step to Next Step').click();
  expect(await timeline.posted('stepToNextStep')).toHaveLength(1);
});
