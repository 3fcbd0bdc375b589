import { unzipSync, zipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dist, root } from '../paths.mjs';
import { storePage } from './store-page.mjs';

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
  // vsce takes only pictures that are on the web, and ours are not.
  const files = unzipSync(readFileSync(draft));
  files['extension/readme.md'] = Buffer.from(storePage({ pictures: true }));
  writeFileSync(draft, zipSync(files));
  renameSync(draft, join(dist, 'chainscope.vsix'));
}
