// Prints, for a busy program and a quiet one, the rate that it reached and the timeline's lags.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { createProject } from '../../test/editor/rig/project.ts';
import { startVSCode } from '../../test/editor/rig/vscode.ts';

const source = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

/** Runs in the page. Ten times a second, it notes the time and when the newest run on show began. */
function watch(body) {
  window.sightings = [];
  setInterval(() => {
    const times = body.querySelector('[role=listbox]')?.textContent.match(/(?<=at_)\d{13}/g) ?? [];
    window.sightings.push([Date.now(), Math.max(...times)]);
  }, 100);
}

async function run(code, rate, seconds) {
  const command = `node steady.mjs ${rate} ${seconds}`;
  const done = join(code.folder, 'done.json');
  rmSync(done, { force: true });
  await code.command('Chainscope: Run with Tracing');
  await code.page.getByPlaceholder('Choose a program').fill(command);
  await code.choose(command);
  await setTimeout(seconds * 1000);
  do await setTimeout(500);
  while (!existsSync(done));
  return JSON.parse(readFileSync(done, 'utf8'));
}

/** A lag lasts until the next sighting, which a busy page puts off. */
async function follow(code, ...program) {
  const { rate, started, ended } = await run(code, ...program);
  const sightings = await code.timeline.locator('body').evaluate(() => window.sightings);
  const during = [[started, started], ...sightings.filter(([now]) => now > started && now < ended)];
  const lags = during.map(
    ([, newest], at) => (during[at + 1]?.[0] ?? ended) - Math.max(newest, started),
  );
  return { rate, lags };
}

const project = createProject('busy', {
  'orders.mjs': source('../reading/orders.mjs'),
  'steady.mjs': source('./steady.mjs'),
});
const vscode = await startVSCode({ width: 1400, height: 900 });
try {
  const code = await vscode.open(project.folder);
  await code.openFile('orders.mjs');
  // The first program opens the timeline.
  await run(code, 1000, 1);
  await code.runs.first().waitFor();
  await code.timeline.locator('body').evaluate(watch);
  const quiet = await follow(code, 1000, 4);
  const busy = await follow(code, 100_000, 20);
  console.log(JSON.stringify({ busy, quiet }));
} finally {
  await vscode.stop();
  project.remove();
}
