import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer } from 'vite';
import { expect, onTestFinished } from 'vitest';
import { CHROMIUM_FLAGS, findChromium } from '../browser/chromium.js';
import { PATIENT, testsIn } from './rig/fixtures.js';
import { copyExamples } from './rig/project.js';
import { placeOrder } from './rig/service.js';
import { KEYS, pausedOn, startDebugging, stepTo, writeLaunch } from './rig/stepping.js';
import type { Workbench } from './rig/workbench.js';

const PAGE = 'shop/cart.ts';

const FILES = {
  'idle.js': 'setInterval(() => {}, 1000);',
  'waiting.js': `import { run } from 'chainscope';
run(null, 'save', {}, function slow() {
  debugger;
});
setInterval(() => {}, 1000);`,
  // Says whether the program is traced, and what has been left on its global object.
  'watched.ts': `import './service/server.js';
process.on('message', () => process.send!({
  isTraced: !!(globalThis as any)[Symbol.for('chainscope.switch.2')].probes,
  globals: Reflect.ownKeys(globalThis).map(String).filter((key) => /chainscope/i.test(key)),
}));`,
  'shop/index.html': `<meta http-equiv="Content-Security-Policy" content="script-src 'self'" />
<script type="module" src="./cart.ts"></script>`,
  [PAGE]: `import { Result, runAsync } from 'chainscope';

// The served script has none of these lines.
interface Cart {
  items: number;
}

async function countItems(cart: Cart) {
  await new Promise((resolve) => setTimeout(resolve, 5));
  cart.items += 1;
}

function checkStock(cart: Cart) {
  const isInStock = cart.items < 2;
  if (!isInStock) return Result.fail('sold_out');
}

await runAsync(null, 'add_to_cart', { items: 1 }, [countItems, checkStock]);
`,
};

const test = testsIn(() => {
  const project = copyExamples();
  mkdirSync(join(project.folder, 'shop'));
  for (const [path, text] of Object.entries(FILES)) writeFileSync(join(project.folder, path), text);
  return project;
});

let configurations = 0;

/** Each has a new name, so that VS Code is known to have read it. */
async function debugWith(code: Workbench, configuration: object) {
  const name = `Configuration ${++configurations}`;
  writeLaunch(code.folder, { name, ...configuration });
  await startDebugging(code, name);
}

/** Starts a program that VS Code knows nothing of. */
function startOutside(code: Workbench, ...args: string[]) {
  const child = spawn(process.execPath, args, {
    cwd: code.folder,
    env: { PATH: process.env.PATH },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout!, child.stderr!])
    stream.on('data', (text) => (output += text));
  async function printed(pattern: RegExp) {
    await expect.poll(() => output, PATIENT).toMatch(pattern);
    return pattern.exec(output)![1];
  }
  async function attach() {
    const port = Number(await printed(/ws:\/\/127.0.0.1:(\d+)/));
    await debugWith(code, { type: 'node', request: 'attach', address: '127.0.0.1', port });
  }
  const ask = () => new Promise<any>((resolve) => child.once('message', resolve).send('?'));
  return { printed, attach, ask };
}

async function disconnect(code: Workbench) {
  await code.debug('Disconnect');
  await code.waitForDebuggingToEnd();
}

test('the empty timeline says why a process is not traced', async ({ code }) => {
  await code.openFile('idle.js');
  await code.command('Chainscope: Show Timeline');
  await startOutside(code, '--inspect=127.0.0.1:0', 'idle.js').attach();
  await code.timeline.getByText(/It has not loaded chainscope so far/).waitFor();
  await disconnect(code);
  await code.timeline.getByRole('heading', { name: 'No runs yet' }).waitFor();
});

test('attaching to a running service shows its next run, and disconnecting ends that', async ({
  code,
}) => {
  const service = startOutside(code, '--inspect=127.0.0.1:0', '--import=tsx', 'watched.ts');
  const url = await service.printed(/Listening on (\S+)\s/);
  await placeOrder(url);
  const untouched = await service.ask();
  await service.attach();
  await expect.poll(service.ask, PATIENT).toMatchObject({ isTraced: true });

  await placeOrder(url, 'declined');
  await expect
    .poll(() => code.runs.allTextContents(), PATIENT)
    .toEqual([expect.stringContaining('POST /orders')]);
  await code.step(/^chargeCard, hook, failed/).click();
  await code.waitForCursor('service/checkout.ts', 'async function chargeCard');

  await disconnect(code);
  await expect.poll(service.ask, PATIENT).toEqual(untouched);
  expect((await placeOrder(url)).status).toBe(201);
});

test('a `Remote Process [0]` has a Chain Stack, and its paused time is left out', async ({
  code,
}) => {
  await startOutside(code, '--inspect-brk=127.0.0.1:0', 'waiting.js').attach();
  await pausedOn(code, 'waiting.js', 'import { run }').waitFor();
  await code.debug('Continue');
  await pausedOn(code, 'waiting.js', 'debugger;').waitFor();
  await code.rowsOf('Chain Stack').filter({ hasText: /^slow/ }).waitFor();
  await sleep(1500);
  await code.debug('Continue');
  await code.step(/^slow, hook, ok/).click();
  await code.timeline.getByRole('region', { name: 'Details' }).getByText('Paused').waitFor();
  expect(await code.step(/^slow, hook, ok/).getAttribute('aria-label')).toMatch(/\d.[mµ]s/);
  await disconnect(code);
});

test("a Vite page's chain shows in its source, through a reload, and can be stepped", async ({
  code,
}) => {
  const webRoot = join(code.folder, 'shop');
  const vite = await createServer({
    root: webRoot,
    logLevel: 'error',
    optimizeDeps: { include: ['chainscope'] },
    server: { host: '127.0.0.1', port: 0 },
  });
  onTestFinished(() => vite.close());
  await new Promise<void>((resolve) => vite.httpServer!.listen(0, '127.0.0.1', resolve));
  const { port } = vite.httpServer!.address() as { port: number };

  await debugWith(code, {
    type: 'chrome',
    request: 'launch',
    url: `http://127.0.0.1:${port}/`,
    webRoot,
    browserLaunchLocation: 'workspace',
    runtimeExecutable: findChromium(),
    runtimeArgs: ['--headless', '--no-sandbox', ...CHROMIUM_FLAGS],
    timeout: 60_000,
  });
  await code.step(/^checkStock, hook, failed/).click();
  await code.waitForCursor(PAGE, 'function checkStock');
  await code.step(/^add_to_cart/).click();
  await code.waitForCursor(PAGE, 'await runAsync');

  await code.setBreakpoint(PAGE, 'cart.items += 1');
  await code.command('Chainscope: Toggle Pause on Failure');
  await code.debug('Restart');
  await pausedOn(code, PAGE, 'cart.items += 1').waitFor();
  await code
    .rowsOf('Chain Stack')
    .filter({ hasText: /^countItems/ })
    .waitFor();
  expect(await code.runs.filter({ hasText: 'add_to_cart' }).count()).toBe(2);
  await stepTo(code, KEYS.stepToNextStep, PAGE, 'const isInStock');
  await stepTo(code, 'F5', PAGE, "Result.fail('sold_out')");
  expect(await code.tab('chainscope-').count()).toBe(0);
  await code.command('Chainscope: Toggle Pause on Failure');
});
