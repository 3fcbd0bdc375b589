// Installs the development tools if they are missing or older than the lock file.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './paths.mjs';

const changed = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// npm writes its own copy of the lock file last, so an install that was cut short leaves none.
if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) {
  console.error('Installing the development tools...');
  const options = { cwd: root, stdio: 'inherit', shell: true };
  process.exitCode =
    spawnSync('npm ci --include=dev --loglevel=error --no-audit --no-fund', options).status ?? 1;
}
