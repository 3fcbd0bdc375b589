// The built page in headless Chromium, 1,200 x 900, fed 1,000,000 spans as the editor feeds it. The
// peer, in the same page, decodes the same bytes and calls JSON.parse on each line. A loading figure
// is the median of several fresh pages. Memory is the page's heap and array buffers after a collection.
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { dist } from '../../scripts/paths.mjs';
import { launchChromium } from '../../test/browser/chromium.ts';
import { median, percentile, report } from '../measure.mjs';
import { SHAPES, withTrace } from '../reading/traces.mjs';

const SPANS = 1e6;
const PAGES = 3;
const FRAMES = 200;

const files = {
  '/host.js': join(import.meta.dirname, 'host.js'),
  '/timeline.js': join(dist, 'timeline/timeline.js'),
  '/timeline.css': join(dist, 'timeline/timeline.css'),
};

const server = createServer(({ url }, response) => {
  // Isolation gives the page a finer clock.
  response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
  response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
  if (url.endsWith('.css')) response.setHeader('Content-Type', 'text/css');
  if (files[url]) createReadStream(files[url]).pipe(response);
  else {
    response.end(`<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="timeline.css">
      <body data-view="${url.slice(1)}"><script src="host.js"></script><script src="timeline.js"></script>`);
  }
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const browser = await launchChromium();

async function inPage(trace, view, measure) {
  files['/trace'] = trace;
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
  await page.goto(`http://127.0.0.1:${server.address().port}/${view}`);
  const call = (name, argument) =>
    page.evaluate(([method, given]) => window.bench[method](given), [name, argument]);
  await call('fetch');
  return measure(call, page).finally(() => page.close());
}

async function heapOf(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  return usedSize + backingStorageSize;
}

async function measureFile(trace) {
  const pages = [];
  while (pages.length < PAGES) {
    pages.push(
      await inPage(trace, 'file', async (call, page) => ({
        peer: await call('parseEachLine'),
        ...(await call('load')),
        bytes: await heapOf(page),
        frame: percentile(await call('pan', FRAMES), 0.95),
      })),
    );
  }
  return (key) => median(pages.map((page) => page[key]));
}

try {
  for (const [shape, label] of Object.entries(SHAPES)) {
    const short = await withTrace(shape, 1000, measureFile);
    await withTrace(shape, SPANS, async (trace) => {
      const long = await measureFile(trace);
      const parsing = { peer: long('peer'), peerName: 'JSON.parse', unit: 'ms' };
      report({ name: `${label}, first rows`, ours: long('firstRows'), ...parsing, limit: 0.25 });
      report({ name: `${label}, all read and shown`, ours: long('whole'), ...parsing, limit: 1.3 });
      const frame = { name: `${label}, script time a frame, p95`, ours: long('frame'), unit: 'ms' };
      report({ ...frame, limit: 8 });
      report({ ...frame, peer: short('frame'), peerName: '1,000 spans', limit: 2 });
      report({
        name: `${label}, memory`,
        ours: long('bytes') / SPANS,
        unit: 'bytes a span',
        limit: 200,
      });

      const { gaps, lag } = await inPage(trace, 'live', (call) => call('follow', SPANS));
      const live = `${label}, live at 100,000 spans a second`;
      report({ name: `${live}, between frames, p95`, ours: percentile(gaps, 0.95), unit: 'ms' });
      report({ name: `${live}, between frames, longest`, ours: Math.max(...gaps), unit: 'ms' });
      report({ name: `${live}, behind at the end`, ours: lag, unit: 'ms' });
    });
  }
} finally {
  await browser.close();
  server.close();
}
