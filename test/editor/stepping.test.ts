import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { PATIENT, testsIn } from './rig/fixtures.js';
import { copyExamples } from './rig/project.js';
import { placeOrder, printedUrl } from './rig/service.js';
import { KEYS, pausedOn, startDebugging, stepTo } from './rig/stepping.js';

const APP = 'service/app.ts';
const CHECKOUT = 'service/checkout.ts';
const PRICING = 'service/pricing.ts';
const EXPRESS = 'express/stepped.js';

const EXPRESS_APP = `import express from 'express';
const app = express();
app.use(function first(request, response, next) {
  debugger;
  next();
});
app.use(express.json());
app.use(async function second(request, response, next) {
  await new Promise((resolve) => setTimeout(resolve, 5));
  next(); // After a wait.
});
app.get('/', function answer(request, response) {
  response.send('done');
});
const server = app.listen(0, '127.0.0.1', () => {
  fetch('http://127.0.0.1:' + server.address().port);
});
`;

const HOOKS = `import { run } from 'chainscope';
function first() {
  return true;
}
function second() {
  console.log('second');
}
debugger;
run(null, 'save', {}, [first, second]);
`;

const test = testsIn(() => {
  const project = copyExamples();
  const edit = (path, change) => {
    const file = join(project.folder, path);
    writeFileSync(file, change(readFileSync(file, 'utf8')));
  };
  // Only the marked request stops.
  edit(APP, (text) =>
    text.replace(
      /^ +const .* await http\.process/m,
      '    if (request.headers.marked) debugger;\n$&',
    ),
  );
  writeFileSync(join(project.folder, EXPRESS), EXPRESS_APP);
  writeFileSync(join(project.folder, 'hooks.js'), HOOKS);
  edit('.vscode/launch.json', (text) => text.replace('express/main.js', EXPRESS));
  return project;
});

let url: string | undefined;

test('one request is stepped through, step by step, while others run', async ({ code }) => {
  await startDebugging(code, 'Service');
  url = await printedUrl(code);
  let others = 0;
  let isOver = false;
  onTestFinished(() => void (isOver = true));
  const keepBusy = async () => {
    while (!isOver) await placeOrder(url!).then(() => sleep(100, others++));
  };
  for (let client = 0; client < 3; client++) keepBusy().catch(() => {});
  await code.runs.first().waitFor();
  await code.openFile(APP);

  const reply = placeOrder(url, 'flaky', { marked: 'yes' });
  await pausedOn(code, APP, 'debugger;').waitFor();
  const before = others;
  await stepTo(code, KEYS.stepOver, APP, 'await http.process');
  await stepTo(code, KEYS.stepInto, APP, 'return await next(request)');
  await stepTo(code, KEYS.stepInto, APP, 'const isKnown');

  const steps = [
    ['readBody', APP, "if (request.method === 'POST')"],
    ['showOrder', APP, 'const id = '],
    ['placeOrder', APP, "if (request.method !== 'POST'"],
    ['requireItems', CHECKOUT, 'label(`order'],
    ['priceOrder', CHECKOUT, 'order.cents = '],
    ['addUp', PRICING, 'const cents = '],
    ['applyCoupon', PRICING, 'if (!coupon)'],
    ['addTax', PRICING, 'return Math.round'],
    ['chargeCard.*attempt 1', CHECKOUT, 'await sleep(8'],
    ['chargeCard.*attempt 2', CHECKOUT, 'await sleep(8'],
    ['saveOrder', CHECKOUT, 'await sleep(3)'],
  ];
  for (const [name, path, text] of steps) {
    await stepTo(code, KEYS.stepToNextStep, path, text);
    const innermost = () => code.rowsOf('Chain Stack').first().textContent();
    await expect.poll(innermost, PATIENT).toMatch(new RegExp(`^${name}`));
  }
  // The same request all the way, with our frames folded.
  await code
    .rowsOf('Variables')
    .filter({ hasText: /^order.*flaky/ })
    .waitFor();
  const frames = await code.rowsOf('Call Stack').allTextContents();
  expect(frames.join('\n')).toMatch(/Show \d+ More: Skipped by skipFiles/);
  expect(frames.join('\n')).not.toContain('dist/runtime');
  expect(others).toBeGreaterThan(before);

  await code.page
    .locator('.debug-toolbar')
    .getByRole('button', { name: 'Step to Next Step' })
    .click();
  await pausedOn(code, APP, 'const { status, body }')
    .or(pausedOn(code, APP, 'response.writeHead'))
    .waitFor();
  await code.timeline.getByRole('button', { name: 'Step to Next Step' }).click();
  await code.notification('The run has ended.').waitFor();
  expect((await reply).status).toBe(201);
});

test("Pause on failure stops on the user's own line, and names the failure", async ({ code }) => {
  await code.command('Chainscope: Toggle Pause on Failure');
  await startDebugging(code, 'Service');
  placeOrder(await printedUrl(code, url), 'declined').catch(() => {});
  await pausedOn(code, CHECKOUT, "Result.fail('card_declined')").waitFor();
  await code
    .rowsOf('Variables')
    .filter({ hasText: /^order.*declined/ })
    .waitFor();
  await code.page.getByText('Failure in chargeCard: card_declined').first().waitFor();
  await code.timeline
    .getByText(/chargeCard.* is failing with .*card_declined/)
    .first()
    .waitFor();
  expect(await code.tab('chainscope-').count()).toBe(0);
  await code.command('Chainscope: Toggle Pause on Failure');
});

test("a framework's steps are stepped through, but for a package's own", async ({ code }) => {
  await startDebugging(code, 'Express');
  await pausedOn(code, EXPRESS, 'debugger;').waitFor();
  await stepTo(code, KEYS.stepOver, EXPRESS, 'next();');
  await stepTo(code, KEYS.stepInto, EXPRESS, 'await new Promise');
  await stepTo(code, KEYS.stepToNextStep, EXPRESS, 'response.send');
  const stack = () => code.rowsOf('Chain Stack').allTextContents();
  await expect
    .poll(stack, PATIENT)
    .toEqual([expect.stringMatching(/^answermiddleware/), expect.stringMatching(/^GET \/request/)]);

  // The page learns of the pause after the Chain Stack does, and then selects its step.
  await code.step(/^answer/, { selected: true }).waitFor();
  await code.step(/^second, middleware/).click();
  // The rest of the call stack comes meanwhile, and must leave the selection alone.
  await sleep(1500);
  expect(await code.step(/^second, middleware/, { selected: true }).count()).toBe(1);
  await code.timeline.getByRole('button', { name: 'Break on this step' }).click();
  await code.step(/^second.*has a breakpoint/).waitFor();
  await code.stopDebugging();
  await startDebugging(code, 'Express');
  await pausedOn(code, EXPRESS, 'debugger;').waitFor();
  await stepTo(code, 'F5', EXPRESS, 'await new Promise');
});

test('in the JavaScript Debug Terminal, Step Into enters a hook and Step Over leaves it for the next', async ({
  code,
}) => {
  await code.command('Debug: JavaScript Debug Terminal');
  await code.typeInTerminal('node hooks.js');
  await pausedOn(code, 'hooks.js', 'debugger;').waitFor();
  await code.editor('hooks.js').click();
  await stepTo(code, KEYS.stepOver, 'hooks.js', 'run(null');
  await stepTo(code, KEYS.stepInto, 'hooks.js', 'return true');
  await code
    .rowsOf('Chain Stack')
    .filter({ hasText: /^first/ })
    .waitFor();
  await code.page.keyboard.press(KEYS.stepOver);
  await code.rowsOf('Variables').filter({ hasText: 'Return value' }).waitFor();
  await stepTo(code, KEYS.stepOver, 'hooks.js', 'console.log');
});
