import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { header, linesOf } from '../trace/traces.js';
import { PATIENT, testsIn } from './rig/fixtures.js';
import { createProject } from './rig/project.js';

const program = (event, body = '') => `import { run } from 'chainscope';
run(null, '${event}', {}, function work() {
  ${body}
});
console.log('${event}', 'ended');
`;

const FOREIGN = linesOf(
  header({ cwd: 'C:\\build', title: 'far.js' }),
  { location: 1, file: 'C:\\build\\src\\far.js', line: 2, column: 1 },
  { start: 1, kind: 'run', name: 'from_afar', ns: 0, loc: 1 },
  { end: 1, ns: 1e6 },
);

const OTLP = {
  resourceSpans: [
    {
      scopeSpans: [
        {
          spans: [
            {
              traceId: 'a1',
              spanId: 'b1',
              name: 'GET /cart',
              startTimeUnixNano: '1000',
              endTimeUnixNano: '9000',
            },
          ],
        },
      ],
    },
  ],
};

const FILES = {
  'terminal.js': program('in_terminal', 'debugger;'),
  'task.js': program('as_task'),
  'src/far.js': program('from_afar'),
  'traces/far.chaintrace': FOREIGN,
  'otlp.json': JSON.stringify(OTLP),
  '.vscode/launch.json': JSON.stringify({
    configurations: [
      { name: 'Far', type: 'node', request: 'launch', program: '${workspaceFolder}/src/far.js' },
    ],
  }),
};

const test = testsIn(() => createProject('shop', FILES));

const runNames = async (code) =>
  (await code.runs.allTextContents()).map((text) => /^[a-z_]+?(?=ok|running)/.exec(text)?.[0]);

test('a program in the JavaScript Debug Terminal is traced', async ({ code }) => {
  await code.command('Debug: JavaScript Debug Terminal');
  await code.typeInTerminal('node terminal.js');
  await code.waitForPause('terminal.js', 'debugger;');
  await code.step(/^work, hook, running/, { selected: true }).waitFor();
  await code.debug('Continue');
  await code.step(/^work, hook, ok/).waitFor();
  await code.waitForDebuggingToEnd();
});

test('"Run with Tracing" needs no debugger', async ({ code }) => {
  await code.openFile('task.js');
  await code.command('Chainscope: Run with Tracing');
  await code.choose('node task.js');
  await expect.poll(() => runNames(code), PATIENT).toEqual(['in_terminal', 'as_task']);
});

test('a second window sees only its own runs, and none once tracing is off', async ({
  code,
  vscode,
}) => {
  const project = createProject('other', FILES);
  const other = await vscode.open(project.folder);
  onTestFinished(() => other.page.close().then(project.remove));
  await other.openFile('src/far.js');
  await other.command('Debug: Start Debugging');
  await expect.poll(() => runNames(other), PATIENT).toEqual(['from_afar']);
  await other.waitForDebuggingToEnd();
  expect(await runNames(code)).toEqual(['in_terminal', 'as_task']);

  const settings = {
    'chainscope.traceWhileDebugging': false,
    'workbench.statusBar.visible': false,
  };
  writeFileSync(join(project.folder, '.vscode/settings.json'), JSON.stringify(settings));
  await other.page.locator('.part.statusbar').waitFor({ state: 'hidden' });
  await other.setBreakpoint('src/far.js', 'console.log');
  await other.command('Debug: Start Debugging');
  await other.waitForPause('src/far.js', 'console.log');
  await other.stopDebugging();
  expect(await runNames(other)).toEqual(['from_afar']);
});

test("a folder of another machine's traces opens, and finds its source here", async ({ code }) => {
  await code.command('View: Close All Editors');
  await code.command('Chainscope: Open Trace Folder...');
  await code.answerDialog('traces/');
  await code.step(/^from_afar, run/).click();
  await code.waitForCursor('src/far.js', 'run(null');
});

test('an OTLP file opens', async ({ code }) => {
  await code.command('View: Close All Editors');
  await code.command('Chainscope: Open Trace File...');
  await code.answerDialog('otlp.json');
  await code.step(/^GET \/cart, external, ok, 8 µs/).waitFor();
});
