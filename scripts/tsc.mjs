import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from './paths.mjs';

// By path: three compilers are installed, and any of them may own the `tsc` on PATH.
const typescript7 = join(root, 'node_modules/@typescript/native/bin/tsc');

/** Runs TypeScript 7 and tells whether it succeeded. */
export function tsc(...args) {
  const options = { cwd: root, stdio: 'inherit' };
  return spawnSync(process.execPath, [typescript7, ...args], options).status === 0;
}
