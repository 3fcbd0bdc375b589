import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { root } from '../tracing/project.js';
import { parseTrace, paths } from '../tracing/trace-files.js';
import { launchChromium } from './chromium.js';

const SCRIPT_URL = 'http://localhost/app.js';

let browser: Awaited<ReturnType<typeof launchChromium>>;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

/** Bundles `body` for a browser, and runs it as an async function in a page that forbids `eval`. */
async function inPage(body: string) {
  const contents = `
    import { pipe, Result, run, runAsync } from 'chainscope';
    import { record, subscribe } from 'chainscope/tracing';
    window.outcome = (async () => { ${body} })();`;
  const stdin = { contents, resolveDir: root };
  const script = buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text;
  const page = await browser.newPage();
  const warnings: string[] = [];
  page.on('console', (message) => warnings.push(message.text()));
  await page.route('**/*', (route) =>
    route.request().url() === SCRIPT_URL
      ? route.fulfill({ contentType: 'text/javascript; charset=utf-8', body: script })
      : route.fulfill({
          contentType: 'text/html',
          headers: { 'content-security-policy': "script-src 'self'" },
          body: '<script src="app.js"></script>',
        }),
  );
  await page.goto('http://localhost/');
  const outcome = await page.evaluate(() => (globalThis as any).outcome);
  await page.close();
  return { outcome, warnings, script };
}

test("a page's records are a trace file, with calls located in the script as served", async () => {
  const { outcome, script, warnings } = await inPage(`
    const lines = [];
    const stop = subscribe((line) => lines.push(JSON.stringify(line) + '\\n'), { values: true });
    run(null, 'save', { price: 21, token: 'abc', node: document.head }, function store() {
      pipe(function double(x) { return x * 2; }).process(1);
      return Result.fail('too_high');
    });
    stop();
    return new Blob(lines).text();`);
  const { spans } = parseTrace(outcome);
  expect(paths(spans).at(-1)).toBe('save > mid > store > pipeline > double');
  expect(spans[0]).toMatchObject({
    outcome: 'failed',
    input: { price: 21, token: '[Masked]', node: '[HTMLHeadElement]' },
    location: { file: SCRIPT_URL },
  });
  expect(script.split('\n')[spans[0].location!.line - 1]).toContain('"save"');
  expect(warnings).toEqual([]);
});

test('record follows an async function, though nesting does not cross await', async () => {
  const { outcome } = await inPage(`
    const { value, spans } = await record(async () => {
      await new Promise((resolve) => setTimeout(resolve));
      await runAsync(null, 'save', {}, [
        async function slow() { await null; run(null, 'late', {}); },
        function quick() { run(null, 'nested', {}); },
      ]);
      return 5;
    });
    return { value, spans };`);
  expect(outcome.value).toBe(5);
  expect(paths(outcome.spans).slice(2)).toEqual([
    'save > mid > slow',
    'late',
    'save > mid > quick',
    'save > mid > quick > nested',
  ]);
});

test('a listener that throws breaks nothing, and a thrown error is described', async () => {
  const { outcome, warnings } = await inPage(`
    subscribe(() => { throw new Error('deaf'); });
    return record(() => {
      try { run(null, 'save', {}, function store() { throw new RangeError('far'); }); }
      catch (error) { return [error.stack.split('\\n')[0], typeof Error.prepareStackTrace]; }
    });`);
  expect(outcome.value).toEqual(['RangeError: far', 'undefined']);
  expect(outcome.spans[0].error.stack).toMatch(/^RangeError: far\n +at .*store/);
  expect(warnings).toEqual([
    'chainscope: a trace listener threw Error: deaf. It stays subscribed.',
  ]);
});
