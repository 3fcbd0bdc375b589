import axe from 'axe-core';
import { expect, test } from 'vitest';
import { useTimelines } from './rig/fixtures.js';
import { THEMES } from './rig/themes.js';
import { CHECKOUT, SHOP, traceOf } from './rig/traces.js';

const { open } = useTimelines();
const [checkout, shop] = [CHECKOUT, SHOP].map(traceOf);

const VIEWS = {
  'the empty view': async () => {},
  'a failed run': (timeline) => timeline.run(/too_high/).click(),
  'an error': (timeline) => timeline.run(/^import/).click(),
  'changed data': async (timeline) => {
    await timeline.run(/^request/).click();
    await timeline.step(/^authenticate/).click();
  },
  'a retry': (timeline) =>
    timeline.show(checkout, 'two').then(() => timeline.run(/1 retry/).click()),
  statistics: (timeline) => timeline.openTab('Statistics'),
  'a comparison': async (timeline) => {
    await timeline.run(/too_high/).click();
    await timeline.openTab('Compare');
  },
};

const cases = Object.keys(VIEWS).map((name) => [
  name,
  name === 'the empty view' ? undefined : shop,
]);

test.each(cases)('axe finds nothing serious in %s, in any theme', async (name, trace) => {
  const timeline = await open(trace, { width: 1000 });
  await VIEWS[name!](timeline);
  await timeline.page.evaluate(axe.source);
  const found = [];
  for (const theme of THEMES) {
    await timeline.setTheme(theme);
    const { violations } = await timeline.page.evaluate(() =>
      (window as any).axe.run({ preload: false }),
    );
    for (const { id, impact, nodes } of violations) {
      if (impact === 'serious' || impact === 'critical')
        found.push(`${theme}: ${id}: ${nodes[0].failureSummary} ${nodes[0].html}`);
    }
  }
  expect(found).toEqual([]);
});

test.each(cases)('400 px wide, no control of %s is out of reach', async (name, trace) => {
  const timeline = await open(trace, { width: 400, height: 900 });
  await VIEWS[name!](timeline);
  const outside = await timeline.page
    .locator('button, input, select')
    .evaluateAll((controls) =>
      controls
        .filter((one) => one.getBoundingClientRect().right > innerWidth)
        .map((one) => one.outerHTML),
    );
  expect([
    outside,
    await timeline.page.evaluate(() => document.documentElement.scrollWidth),
  ]).toEqual([[], 400]);
});
