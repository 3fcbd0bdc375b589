import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { dist } from '../../../scripts/paths.mjs';
import { workspaceFolder } from '../../server/workspace-folder.js';
import { linesOf } from '../../trace/traces.js';
import { eventually, useTimelines } from './rig/fixtures.js';
import { CHECKOUT, header, pipeline, traceOf } from './rig/traces.js';

const { blank } = useTimelines();

/** Exports a trace with the command, and opens the file. */
async function openExported(trace: string, name = 'a.chaintrace') {
  const { path } = workspaceFolder({ [name]: trace }, { installed: false });
  const args = [
    join(dist, 'cli/chainscope.cjs'),
    'export',
    name,
    '--format',
    'html',
    '--out',
    'a.html',
  ];
  execFileSync(process.execPath, args, { cwd: path, stdio: 'ignore' });
  const timeline = await blank();
  const requests: string[] = [];
  timeline.page.on('request', (request) => requests.push(new URL(request.url()).protocol));
  await timeline.page.goto(pathToFileURL(join(path, 'a.html')).href);
  return { timeline, requests, path };
}

test('the export is the same page, in one file that asks for nothing else', async () => {
  const { timeline, requests } = await openExported(`${traceOf(CHECKOUT)}{"cut`);
  await eventually(() => timeline.summary.textContent()).toMatch(
    /^requireItems \(before hook\) failed with empty_cart/,
  );
  expect(await timeline.runs.count()).toBe(3);
  expect(await timeline.page.getByRole('alert').textContent()).toContain('cut off');
  expect(
    await timeline.page.evaluate(async () => (await document.fonts.load('16px codicon')).length),
  ).toBe(1);
  expect(requests.filter((protocol) => protocol !== 'data:')).toEqual(['file:']);
});

test('it compares itself with a file that the reader picks', async () => {
  const { timeline, path } = await openExported(traceOf(CHECKOUT));
  await timeline.openTab('Compare');
  const chooser = timeline.page.waitForEvent('filechooser');
  await timeline.button('Another file…').click();
  await (await chooser).setFiles(join(path, 'a.chaintrace'));
  await eventually(() =>
    timeline.page.getByRole('status', { name: 'Differences' }).textContent(),
  ).toBe('Steps: 16 unchanged.');
});

test('markup in a trace, or in its name, stays text', async () => {
  const text = '</script><img src=x onerror="document.title=1"> [a](command:b)';
  const end = {
    outcome: 'threw',
    status: text,
    error: { name: text, message: text, stack: `    at ${text} (${text}:1:1)` },
    output: { [text]: text },
  };
  const stage = { name: text, start: { loc: 1, input: text }, end };
  const name = '<i>&amp;.chaintrace';
  const { timeline } = await openExported(
    header({ title: text }) +
      linesOf({ location: 1, file: text, line: 1, column: 1 }) +
      pipeline(text, [stage], { end: { ...end, stoppedBy: 2 } }),
    name,
  );
  for (const tab of ['Waterfall', 'Statistics']) {
    await timeline.openTab(tab);
    await timeline.page.getByRole('tabpanel').getByText(text).first().waitFor();
    expect(await timeline.page.locator('img, a, i').count()).toBe(0);
  }
  expect(await timeline.page.title()).toBe(name);
});
