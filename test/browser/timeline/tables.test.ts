import { expect, test } from 'vitest';
import { eventually, labelsOf, useTimelines } from './rig/fixtures.js';
import { header, pipeline } from './rig/traces.js';

const { open } = useTimelines();

const failed = { outcome: 'failed', status: 'no' };
const first = pipeline('price', [
  { name: 'tax', time: 2 },
  { name: 'round', time: 3 },
  { name: 'log' },
]);
const second = pipeline(
  'price',
  [{ name: 'tax', time: 8 }, { name: 'round', time: 3, end: failed }, { name: 'audit' }],
  { id: 9, at: 20 },
);

test('statistics are sorted by any column, and a row opens its slowest call', async () => {
  const timeline = await open(header() + first + second);
  await timeline.openTab('Statistics');
  await eventually(async () => (await timeline.table())[0]).toEqual([
    'tax price',
    '2',
    '0',
    '0',
    '5 ms',
    '8 ms',
    '10 ms',
    '10 ms',
  ]);
  await timeline.button('Failures').click();
  await eventually(async () => (await timeline.table())[0][0]).toBe('round price');
  await timeline.page.getByRole('row', { name: /^tax/ }).click();
  await eventually(() => labelsOf(timeline.selectedStep)).toEqual(['tax, stage, ok, 8 ms']);
});

const DIFFERENCES = [
  ['price pipeline', 'ok', '6 ms → 12 ms, slower'],
  ['tax price', 'ok', '2 ms → 8 ms, slower'],
  ['round price', 'ok → failed (no)', '3 ms'],
  ['log pricegone', 'ok', '1 ms'],
  ['audit priceadded', 'ok', '1 ms'],
];

test('a run is compared with the last one that was ok', async () => {
  const timeline = await open(header() + first + second);
  await timeline.openTab('Compare');
  await eventually(() => timeline.table()).toEqual(DIFFERENCES);
});

test('a trace is compared with another file', async () => {
  const timeline = await open(header() + second, { view: 'file' });
  await timeline.openTab('Compare');
  await timeline.button('Another file…').click();
  expect(await timeline.posted('pickComparison')).toHaveLength(1);
  await timeline.show(header() + first, 'other', { baseline: true });
  await eventually(() => timeline.table()).toEqual(DIFFERENCES);
  expect(await timeline.runs.count()).toBe(1);
});
