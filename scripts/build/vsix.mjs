import { execFileSync } from 'node:child_process';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { dist, root } from '../paths.mjs';

export function build() {
  // Packed aside, so that a running test never installs half of it.
  const draft = join(dist, `chainscope.${process.pid}.tmp`);
  const vsce = join(root, 'node_modules/@vscode/vsce/vsce');
  const flags = ['--no-dependencies', '--allow-missing-repository', '--out', draft];
  // Its list of files is left out; warnings and errors go to standard error.
  execFileSync(process.execPath, [vsce, 'package', ...flags], {
    cwd: join(dist, 'extension'),
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  renameSync(draft, join(dist, 'chainscope.vsix'));
}
