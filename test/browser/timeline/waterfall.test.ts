import { expect, test } from 'vitest';
import { nested } from '../../trace/traces.js';
import { eventually, labelsOf, useTimelines } from './rig/fixtures.js';
import { CHECKOUT, header, pipeline, SHOP, traceOf } from './rig/traces.js';

const { open } = useTimelines();
const [checkout, shop] = [CHECKOUT, SHOP].map(traceOf);
const TALL = { width: 1000, height: 1100 };

const uneven =
  header() +
  pipeline('price', [
    { name: 'quick', time: 0.001 },
    { name: 'slow', time: 75 },
    { name: 'last', time: 25 },
  ]);
const near = (left, right) => ({ left: expect.closeTo(left, 1), right: expect.closeTo(right, 1) });

test('a failed run says why, names the skipped phases, and selects the culprit', async () => {
  const timeline = await open(shop, TALL);
  await timeline.run(/too_high/).click();
  expect(await timeline.summary.textContent()).toBe(
    'limitPrice (pre callback) failed with too_high; mid and after were skipped because jumpOnFailure is off.',
  );
  expect(
    await labelsOf(timeline.page.getByRole('list', { name: 'Phases' }).getByRole('button')),
  ).toEqual(['before: ran', 'pre: stopped here', 'mid: skipped', 'after: skipped']);
  expect(await labelsOf(timeline.selectedStep)).toEqual([expect.stringMatching(/^limitPrice/)]);
  await timeline.step(/^store, hook, skipped/).click();
  expect(await timeline.details.textContent()).toMatch(
    /Skipped because limitPrice .*jumpOnFailure/,
  );
});

test('attempts are numbered, with the delay between them', async () => {
  const timeline = await open(checkout, TALL);
  await timeline.run(/1 retry/).click();
  expect(await labelsOf(timeline.step(/^chargeCard/))).toEqual([
    expect.stringMatching(/attempt 1, again gateway_timeout/),
    expect.stringMatching(/attempt 2, ok, .*after a delay of 25 ms/),
  ]);
});

test('an error shows its stack, and a frame opens its source', async () => {
  const timeline = await open(shop, TALL);
  await timeline.run(/^import/).click();
  const error = timeline.page.getByRole('group', { name: 'Error' });
  expect(await error.textContent()).toContain('RangeError: No stock record for cup');
  await error.getByRole('button').first().click();
  expect(await timeline.posted('openSource')).toMatchObject([
    { place: { file: SHOP }, focus: true },
  ]);
});

test('a change in place is marked in the input and the output', async () => {
  const timeline = await open(checkout, TALL);
  await timeline.run(/1 retry/).click();
  await timeline.step(/^priceOrder/).click();
  expect(await timeline.details.textContent()).toContain('It changed total.');
  const changed = (side) =>
    timeline.page.getByRole('group', { name: side }).locator('.field.changed').textContent();
  expect([await changed('Input'), await changed('Output')]).toEqual([
    '~total: 0 (changed)',
    '~total: 972 (changed)',
  ]);
});

test('bars are to scale, or all of one width', async () => {
  const timeline = await open(uneven);
  await eventually(() => timeline.barOf(/^last/)).toMatchObject(near(0.75, 1));
  expect((await timeline.barOf(/^quick/)).pixels).toBeLessThan(4);
  await timeline.button('Equal widths').click();
  await eventually(() => timeline.barOf(/^quick/)).toMatchObject(near(0.03, 0.32));
});

test('keys, the wheel and the minimap zoom and pan', async () => {
  const timeline = await open(uneven, TALL);
  const { keyboard, mouse } = timeline.page;
  const last = () => timeline.barOf(/^last/);
  await timeline.step(/^last/).click();
  await keyboard.press('z');
  await eventually(last).toMatchObject(near(0.33, 1));
  await keyboard.press('a');
  await eventually(async () => (await last()).left).toBeCloseTo(0.53, 1);
  await keyboard.press('0');
  await eventually(last).toMatchObject(near(0.75, 1));

  const { x, y, width } = (await timeline.page.locator('.minimap').boundingBox())!;
  await mouse.move(x + width / 2, y + 5);
  await mouse.down();
  await mouse.move(x + width, y + 5, { steps: 3 });
  await mouse.up();
  await eventually(last).toMatchObject(near(0.5, 1));

  await mouse.move(x + width, y + 100);
  await keyboard.down('Control');
  await mouse.wheel(0, 500);
  await eventually(last).toMatchObject(near(0.75, 1));
});

test('the critical path is the branch that the run waited for', async () => {
  const timeline = await open(shop, TALL);
  await timeline.button('Critical path').click();
  await timeline.step(/^courier.*critical path/).waitFor();
  expect(await timeline.step(/^(post|freight), run.*critical path/).count()).toBe(0);
});

test('the keyboard walks, folds, finds the failure, and opens and breaks on a step', async () => {
  const timeline = await open(shop, TALL);
  const press = async (...keys) => {
    for (const key of keys) await timeline.page.keyboard.press(key);
    return (await labelsOf(timeline.selectedStep))[0].split(',')[0];
  };
  await timeline.page.getByRole('listbox').focus();
  expect(await press('Home', 'ArrowDown')).toBe('limitPrice');
  await timeline.tree.focus();
  expect(await press('Home', 'ArrowDown', 'ArrowRight')).toBe('roundToCents');
  expect(await press('ArrowLeft', 'ArrowLeft', 'ArrowDown')).toBe('pre');
  expect(await press('n', 'Enter', 'b')).toBe('limitPrice');
  const [[opened], [toggled]] = [
    await timeline.posted('openSource'),
    await timeline.posted('toggleBreakpoint'),
  ];
  expect(toggled.place).toEqual(opened.place);
  await timeline.send({ type: 'breakpoints', places: [toggled.place] });
  await timeline.step(/^limitPrice.*has a breakpoint/).waitFor();
});

test('a run of 200,000 steps has only its visible rows in the page, and its end can be reached', async () => {
  const stages = Array.from({ length: 200_000 }, (_, at) => ({
    name: at === 199_999 ? 'last' : 'step',
  }));
  const timeline = await open(header() + pipeline('long', stages));
  await timeline.tree.press('End');
  await timeline.step(/^last/).waitFor();
  expect(await timeline.steps.count()).toBeLessThan(40);
});

test('spans 50,000 deep open on the step that threw', async () => {
  const timeline = await open(nested(50_000));
  await eventually(() => timeline.selectedStep.getAttribute('aria-level')).toBe('50000');
  expect((await timeline.selectedStep.getByText('step').boundingBox())!.x).toBeLessThan(640);
});
