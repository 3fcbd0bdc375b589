// Times a key press in real VS Code, until the editor marks the new line.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inOwnProcess, median, report } from '../measure.mjs';
import { root } from '../../scripts/paths.mjs';

/** This Node, and any other major version that is on the path. */
function nodes() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'node'));
  const major = (path) => parseInt(execFileSync(path, ['-p', 'process.versions.node']));
  const found = [...onPath.filter((path) => existsSync(path)), process.execPath];
  return Object.fromEntries(found.map((path) => [major(path), path]));
}

execFileSync('bash', [join(root, 'scripts/install-vscode.sh')], { stdio: 'ignore' });
const presses = inOwnProcess(new URL('presses.mjs', import.meta.url), [JSON.stringify(nodes())], {
  nodeOptions: ['--import', fileURLToPath(import.meta.resolve('tsx'))],
});

for (const [setting, { stepOver, ...ours }] of Object.entries(presses)) {
  for (const [key, name] of [
    ['stepInto', 'Step Into'],
    ['stepToNextStep', 'Step to Next Step'],
  ]) {
    const times = ours[key];
    report({
      name: `${setting}: ${name}, median`,
      ours: median(times),
      peer: median(stepOver),
      peerName: 'Step Over a plain line',
      unit: 'ms',
    });
    report({
      name: `${setting}: ${name}, slowest`,
      ours: Math.max(...times),
      unit: 'ms',
      limit: 1000,
    });
  }
}
