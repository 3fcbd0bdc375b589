import { buildSync } from 'esbuild';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from './chromium.js';

function bundled(contents) {
  const stdin = { contents, resolveDir: join(import.meta.dirname, '../..') };
  return buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  }).outputFiles[0].text;
}

test.each([
  ['run, Result', 4500],
  ['pipe', 3000],
])('a bundle of %s takes at most %i bytes gzipped, and nothing from Node', (names, most) => {
  const bundle = bundled(`export { ${names} } from 'chainscope';`);
  expect(gzipSync(bundle).length).toBeLessThanOrEqual(most);
  expect(bundle).not.toContain('node:');
});

test('all four families run under a content security policy that forbids eval', async () => {
  const script = bundled(`
    import { MiddlewarePipeline, pipe, Result, run, runAsync } from 'chainscope';
    import { Chain, IO, Length, Type } from 'chainscope/links';
    const violations = [];
    addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI));
    const pipeline = pipe((count) => count + 1, (count) => count + 2);
    let hot = 0;
    for (let runs = 0; runs < 5000; runs++) hot = pipeline.process(hot);
    const answers = [
      hot,
      run(null, 'save', 1, () => Result.fail('no')).status,
      (await runAsync(null, 'pay', 1, (_data, _phase, { attempt }) => attempt > 1 || Result.again(), { againDelay: 1 })).ok,
      new MiddlewarePipeline().pipe((count, next) => next(count * 2)).process(4),
      new Chain().add(new Length()).execute(new IO('abc')).input(Type.Number),
    ];
    // One violation on purpose shows that the policy is in force, and that earlier ones have arrived.
    addEventListener('securitypolicyviolation', (event) => {
      if (event.blockedURI === 'inline') document.body.textContent = JSON.stringify({ answers, violations });
    });
    document.head.append(Object.assign(document.createElement('script'), { text: '0' }));
  `);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const headers = { 'content-security-policy': "default-src 'none'; script-src 'self'" };
  await page.route('**/*', (route) =>
    route.request().url().endsWith('.js')
      ? route.fulfill({ contentType: 'text/javascript', body: script })
      : route.fulfill({
          contentType: 'text/html',
          headers,
          body: '<body><script type="module" src="app.js"></script>',
        }),
  );
  await page.goto('http://localhost/');
  const report = JSON.parse(await page.getByText('answers').textContent());
  expect(report).toEqual({ answers: [15_000, 'no', true, 8, 3], violations: ['inline'] });
});
