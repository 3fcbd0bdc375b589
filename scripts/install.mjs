// Usage: node scripts/install.mjs [folder]
// Installs a folder's development tools if they are missing or older than its lock file.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './paths.mjs';

const folder = join(root, process.argv[2] ?? '.');
const changed = (path) => statSync(join(folder, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// npm writes its own copy of the lock file last, so an install that was cut short leaves none.
if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) {
  console.error('Installing the development tools...');
  const options = { cwd: folder, stdio: 'inherit', shell: true };
  process.exitCode =
    spawnSync('npm ci --include=dev --loglevel=error --no-audit --no-fund', options).status ?? 1;
}
