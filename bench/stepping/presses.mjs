// Usage: node --import tsx presses.mjs '{"24":"/path/to/node"}'   Prints the time of each press.
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/paths.mjs';
import { createProject } from '../../test/editor/rig/project.js';
import {
  KEYS,
  pausedOn,
  startDebugging,
  stepTo,
  writeLaunch,
} from '../../test/editor/rig/stepping.js';
import { startVSCode } from '../../test/editor/rig/vscode.js';

const PROGRAM = `import { AsyncMiddlewarePipeline, Pipeline, run } from 'chainscope';

const pricing = new Pipeline()
  .pipe(function addUp(cents) {
    return cents + 1;
  })
  .pipe(function addTax(cents) {
    return cents * 1.2;
  });
const app = new AsyncMiddlewarePipeline()
  .pipe(function guard(request, next) {
    return next(request);
  })
  .pipe(async function load(request, next) {
    await new Promise((resolve) => setImmediate(resolve));
    return next(request + 1);
  });

async function main() {
  debugger;
  let total = 1;
  total += 2;
  total = pricing.process(total);
  total += 3;
  run(null, 'save', { total }, {
    before: (order) => {
      order.total += 4;
    },
    mid: (order) => {
      order.total += 5;
    },
  });
  total += 6;
  total = await app.process(total, (request) => {
    return request + 7;
  });
  console.log(total);
}
await main();
`;

/** Each press, and the line where it must stop. */
const PRESSES = [
  ['stepOver', 'let total'],
  ['stepOver', 'total += 2'],
  ['stepOver', 'pricing.process'],
  ['stepInto', 'cents + 1'],
  ['stepToNextStep', 'cents * 1.2'],
  ['stepToNextStep', 'total += 3'],
  ['stepOver', 'run(null'],
  ['stepInto', 'total += 4'],
  ['stepToNextStep', 'total += 5'],
  ['stepToNextStep', 'total += 6'],
  ['stepOver', 'app.process'],
  ['stepInto', 'next(request)'],
  ['stepInto', 'setImmediate'],
  ['stepToNextStep', 'request + 7'],
  ['stepToNextStep', 'console.log'],
];

/** Runs in the window, since Playwright looks only twice a second once it has waited a while. */
function timePress(line) {
  const isThere = () =>
    document.querySelector('.debug-top-stack-frame-line') &&
    document.querySelector('.editor-instance .active-line-number')?.textContent === String(line);
  const took = new Promise((resolve) => {
    let pressed;
    addEventListener('keydown', () => (pressed = performance.now()), { capture: true, once: true });
    const observer = new MutationObserver(() => {
      if (!isThere()) return;
      observer.disconnect();
      resolve(performance.now() - pressed);
    });
    observer.observe(document.body, { childList: true, subtree: true });
  });
  return { took };
}

const settings = Object.entries(JSON.parse(process.argv[2])).flatMap(([version, node]) => [
  { name: `Node ${version}`, file: 'main.js', runtimeExecutable: node },
  {
    name: `Node ${version} with tsx`,
    file: 'main.ts',
    runtimeExecutable: node,
    runtimeArgs: ['--import', 'tsx'],
  },
]);
const project = createProject('stepping', { 'main.js': PROGRAM, 'main.ts': PROGRAM });
symlinkSync(join(root, 'node_modules/tsx'), join(project.folder, 'node_modules/tsx'));
mkdirSync(join(project.folder, '.vscode'));
writeLaunch(
  project.folder,
  ...settings.map(({ file, ...setting }) => ({
    ...setting,
    type: 'node',
    request: 'launch',
    program: `\${workspaceFolder}/${file}`,
  })),
);

const vscode = await startVSCode();
const times = {};
try {
  const code = await vscode.open(project.folder);
  await code.openFile('main.js');
  await code.command('Chainscope: Show Timeline');
  await code.timeline.getByRole('heading', { name: 'No runs yet' }).waitFor();
  await code.command('View: Focus First Editor Group');
  for (const { name, file } of settings) {
    times[name] = { stepOver: [], stepInto: [], stepToNextStep: [] };
    await startDebugging(code, name);
    await pausedOn(code, file, 'debugger').waitFor();
    for (const [key, line] of PRESSES) {
      const timing = await code.page.evaluateHandle(timePress, code.lineOf(file, line));
      await stepTo(code, KEYS[key], file, line);
      times[name][key].push(await timing.evaluate(({ took }) => took));
    }
    await code.stopDebugging();
  }
} finally {
  await vscode.stop();
  project.remove();
}
console.log(JSON.stringify(times));
