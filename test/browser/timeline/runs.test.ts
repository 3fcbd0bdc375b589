import { expect, test } from 'vitest';
import { linesOf } from '../../trace/traces.js';
import { eventually, labelsOf, useTimelines } from './rig/fixtures.js';
import { CHECKOUT, cutAfter, header, pipeline, SHOP, traceOf } from './rig/traces.js';

const { open } = useTimelines();
const [checkout, shop] = [CHECKOUT, SHOP].map(traceOf);

const job = (number) =>
  pipeline(`job ${number}`, [{ name: 'work' }], { id: number * 2, at: number * 5 });

test('the empty view says what to do, and asks the editor to', async () => {
  const timeline = await open();
  await timeline.page.getByRole('heading', { name: 'No runs yet' }).waitFor();
  await timeline.button('Run with Tracing').click();
  expect(await timeline.posted('runWithTracing')).toHaveLength(1);
  await timeline.begin('one', { live: true });
  await timeline.page.getByRole('heading', { name: 'Waiting for the first run' }).waitFor();
});

test('runs are listed by session and process, with outcome, duration and retries', async () => {
  const timeline = await open(checkout);
  await eventually(() => labelsOf(timeline.runs)).toEqual([
    expect.stringMatching(/^place_order, ok, .* ms, 1 retry$/),
    expect.stringMatching(/^place_order, failed empty_cart, /),
    expect.stringMatching(/^place_order, failed too_high, /),
  ]);
  expect(await timeline.runs.first().getAttribute('aria-description')).toMatch(
    /^one · main.js \(pid \d+\)$/,
  );
});

test('the list is filtered by text, outcome and duration', async () => {
  const timeline = await open(shop, { width: 1000 });
  const names = async () => (await labelsOf(timeline.runs)).map((label) => label.split(',')[0]);
  await timeline.page.getByLabel('Filter runs').fill('STOCK record');
  await eventually(names).toEqual(['import']);
  await timeline.button('Show all').click();
  await timeline.page.getByLabel('Outcome').selectOption('Failed');
  await eventually(names).toEqual(['set_price', 'import']);

  await timeline.send({ type: 'remove', session: 'one' });
  await timeline.show(
    header() + job(1) + pipeline('slow', [{ name: 'wait', time: 200 }], { id: 9 }),
    'two',
  );
  await timeline.button('Show all').click();
  await timeline.page.getByLabel('Duration').selectOption('100');
  await eventually(names).toEqual(['slow']);
});

test('the newest run is followed until the user selects one', async () => {
  const timeline = await open();
  const shown = () => timeline.steps.first().getAttribute('aria-label');
  await timeline.begin('one', { live: true });
  await timeline.write(header() + job(1) + job(2));
  await eventually(shown).toMatch(/^job 2/);
  await timeline.run(/^job 1/).click();
  await timeline.write(job(3));
  await timeline.run(/^job 3/).waitFor();
  expect(await shown()).toMatch(/^job 1/);
  await timeline.button('Follow the newest run').click();
  await eventually(shown).toMatch(/^job 3/);
});

test('a file opens on the step that failed first', async () => {
  const timeline = await open(checkout, { view: 'file' });
  await eventually(() => labelsOf(timeline.selectedStep)).toEqual([
    expect.stringMatching(/^requireItems, hook, failed empty_cart/),
  ]);
});

test('at a pause the running step is selected, and the pause is left out of its time', async () => {
  const timeline = await open();
  const [begun, rest] = cutAfter(
    header() + pipeline('price', [{ name: 'tax', time: 5004 }]),
    '"tax"',
  );
  await timeline.begin('one', { live: true });
  await timeline.write(begun);
  await timeline.send({ type: 'paused', session: 'one', pid: 1 });
  await eventually(() => labelsOf(timeline.selectedStep)).toEqual(['tax, stage, running']);

  await timeline.write(header() + linesOf({ pause: 2e6, resume: 5002e6, pid: 1 }), {
    file: 'pauses',
  });
  await timeline.write(rest);
  await timeline.send({ type: 'resumed', session: 'one', pid: 1 });
  await timeline.step(/^tax, stage, ok, 4 ms/).click();
  expect(await timeline.details.textContent()).toContain('Paused 5 s');
});

test('a step of a program that was killed is unfinished', async () => {
  const timeline = await open(cutAfter(checkout, '"name":"chargeCard"')[0]);
  await eventually(() => timeline.summary.textContent()).toBe(
    'chargeCard (mid hook) had not ended when the trace stopped.',
  );
});

test('damage is a notice with its line, and a file that is no trace is refused by name', async () => {
  const timeline = await open(`${header()}{"start":\n${job(1)}`, { view: 'file' });
  await timeline.page.getByRole('alert').getByText('a.chaintrace, line 2: skipped').waitFor();
  await timeline.run(/^job 1/).waitFor();

  const other = await open('milk, eggs', { view: 'file' });
  await other.page.getByRole('alert').getByText('a.chaintrace is not a trace').waitFor();
});

test('the first rows show while the rest loads, with progress', async () => {
  const timeline = await open(undefined, { view: 'file' });
  const text = header() + job(1);
  await timeline.begin();
  await timeline.write(text, { pending: text.length * 3 });
  await timeline.run(/^job 1/).waitFor();
  const progress = timeline.page.getByRole('progressbar');
  expect(await progress.getAttribute('aria-valuenow')).toBe('25');
  await timeline.write(job(2), { last: true });
  await progress.waitFor({ state: 'detached' });
});

test('the selection, the filter and the tab outlive a reload', async () => {
  const timeline = await open(checkout);
  await timeline.page.getByLabel('Outcome').selectOption('Retried');
  await timeline.step(/^requireItems/).click();
  await timeline.openTab('Statistics');
  await timeline.page.waitForFunction(() =>
    sessionStorage.getItem('state')?.includes('"Statistics"'),
  );
  await timeline.page.reload();
  await timeline.show(checkout);
  await timeline.page.getByRole('grid', { name: 'Statistics' }).waitFor();
  await timeline.openTab('Waterfall');
  expect([await timeline.runs.count(), await labelsOf(timeline.selectedStep)]).toEqual([
    1,
    [expect.stringMatching(/^requireItems/)],
  ]);
});

test.each([
  ['Save trace', { type: 'save', session: 'one' }],
  ['Export trace', { type: 'export', session: 'one' }],
  ['Clear', { type: 'clear' }],
  ['Pause on failure', { type: 'pauseOnFailure', enabled: true }],
])('%s is asked of the editor', async (button, message) => {
  const timeline = await open(checkout);
  await timeline.button(button).click();
  expect(await timeline.posted(message.type)).toEqual([message]);
});
