import { cpSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { root } from '../../scripts/paths.mjs';
import { PATIENT, testsIn } from './rig/fixtures.js';
import { createProject } from './rig/project.js';

const asking = (path: string) => `import { app } from './app.js';
const server = app.listen(0, '127.0.0.1', async () => {
  await fetch('http://127.0.0.1:' + server.address().port + '${path}', { headers: { connection: 'close' } });
  server.close();
});
`;

/** The Express example, with Express installed and the library not. */
function plainExpress() {
  const project = createProject('plain express', {
    "it's.js": asking('/task'),
    'terminal.js': asking('/terminal'),
  });
  cpSync(join(root, 'examples/express'), project.folder, { recursive: true });
  rmSync(join(project.folder, 'node_modules/chainscope'), { recursive: true });
  symlinkSync(join(root, 'node_modules/express'), join(project.folder, 'node_modules/express'));
  return project;
}

const test = testsIn(plainExpress);

test('F5 leads from the request that hangs to the middleware that forgot `next`', async ({
  code,
}) => {
  await code.openFile('main.js');
  await code.page.keyboard.press('F5');
  const offer = code.page.locator('.statusbar-item', { hasText: 'Chainscope: 5 runs' });
  await offer.waitFor();
  expect(await code.page.locator('iframe.webview').count()).toBe(0);

  await offer.click();
  await code.runs.filter({ hasText: 'waiting in auditLargeRefund' }).click();
  const verdict = code.timeline.getByRole('group', { name: 'Verdict' });
  await verdict.getByText('has neither called').waitFor();
  await verdict.getByRole('button', { name: /^app\.js:/ }).click();
  await code.waitForCursor('app.js', 'function auditLargeRefund');
  await expect
    .poll(() => code.outcomeBeside('app.js', 'function auditLargeRefund'), PATIENT)
    .toMatch(/running/);
  await code
    .lenses('app.js')
    .filter({ hasText: /5.runs.·.2.failed/ })
    .waitFor();
});

test('"Break on this step" stops in a middleware, which the Chain Stack shows', async ({
  code,
}) => {
  const toggle = code.timeline.getByRole('button', { name: 'Break on this step' });
  await code.step(/^auditLargeRefund/).click();
  await toggle.click();
  await code.command('Debug: Start Debugging');
  await code.waitForPause('app.js', 'req.body.amount <= 10');
  await expect
    .poll(() => code.rowsOf('Chain Stack').allTextContents(), PATIENT)
    .toEqual([
      expect.stringMatching(/^auditLargeRefund/),
      expect.stringMatching(/^POST \/orders\/42\/refund/),
    ]);
  await toggle.click();
});

test('the steps of Express show from the JavaScript Debug Terminal', async ({ code }) => {
  await code.command('Debug: JavaScript Debug Terminal');
  await code.typeInTerminal('node terminal.js');
  await code.runs.filter({ hasText: 'GET /terminal' }).waitFor();
  await code.waitForDebuggingToEnd();
});

test('an ordinary terminal has no preload', async ({ code }) => {
  await code.command('Terminal: Create New Terminal');
  await code.terminal.filter({ hasNotText: 'terminal.js' }).waitFor();
  await code.typeInTerminal('echo "options:[$NODE_OPTIONS]"');
  await code.terminal.filter({ hasText: 'options:[]' }).waitFor();
});

test('"Run with Tracing" shows them too, from a file with a quote in its name', async ({
  code,
}) => {
  await code.openFile("it's.js");
  await code.command('Chainscope: Run with Tracing');
  await code.choose("node it's.js");
  await code.runs.filter({ hasText: 'GET /task' }).waitFor();
});
