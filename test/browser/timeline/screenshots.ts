// Takes the timeline's states in each theme, into dist/screenshots/, and copies the manual's from there.
// Usage: npm run build && npx tsx test/browser/timeline/screenshots.ts
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { dist, root } from '../../../scripts/paths.mjs';
import { launchChromium } from '../chromium.js';
import { THEMES } from './rig/themes.js';
import { Timeline } from './rig/timeline.js';
import { CHECKOUT, SERVICE, SHOP, traceOf } from './rig/traces.js';

const IN_THE_MANUAL = [
  'failed-light',
  'laptop-dark',
  'retry-dark',
  'statistics-light',
  'compare-dark',
];

const [checkout, service, shop] = [CHECKOUT, SERVICE, SHOP].map(traceOf);

async function selectThrow(timeline: Timeline) {
  await timeline.button('7 failed').click();
  await timeline.run(/threw/).click();
  await timeline.button('Show all').click();
}

const STATES: Record<
  string,
  [trace: string | undefined, size: object, reach: (timeline: Timeline) => unknown]
> = {
  empty: [undefined, { height: 400 }, () => {}],
  failed: [service, { width: 1400, height: 620 }, selectThrow],
  laptop: [
    service,
    { width: 525, height: 520 },
    async (timeline) => {
      await timeline.button('7 failed').click();
      await timeline.run(/card_declined/).click();
    },
  ],
  error: [shop, { width: 1500, height: 420 }, (timeline) => timeline.run(/^import/).click()],
  retry: [
    checkout,
    { width: 1400, height: 620 },
    async (timeline) => {
      await timeline.run(/1 retry/).click();
      await timeline.step(/^priceOrder/).click();
      await timeline.button('Critical path').click();
    },
  ],
  narrow: [
    checkout,
    { width: 400, height: 800 },
    (timeline) => timeline.button('Equal widths').click(),
  ],
  statistics: [service, { width: 1200, height: 400 }, (timeline) => timeline.openTab('Statistics')],
  compare: [
    service,
    { width: 1200, height: 400 },
    async (timeline) => {
      await selectThrow(timeline);
      await timeline.openTab('Compare');
    },
  ],
};

const pathOf = (name: string) => join(dist, 'screenshots', `${name}.png`);

const browser = await launchChromium();
for (const [state, [trace, size, reach]] of Object.entries(STATES)) {
  const timeline = await Timeline.open(browser, { ...size, scale: 1.5 });
  if (trace) await timeline.show(trace, 'one', { name: trace === service ? 'Service' : 'Shop' });
  await reach(timeline);
  await timeline.page.mouse.move(0, 0);
  for (const theme of THEMES) {
    await timeline.setTheme(theme);
    await timeline.page.screenshot({ path: pathOf(`${state}-${theme}`) });
  }
}
await browser.close();
for (const name of IN_THE_MANUAL)
  copyFileSync(pathOf(name), join(root, 'docs/images', `timeline-${name.split('-')[0]}.png`));
