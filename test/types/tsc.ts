import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../../scripts/paths.mjs';

/** Runs one of the installed compilers, and gives what it complains of. */
export function tsc(compiler, ...args) {
  const bin = join(root, 'node_modules', compiler, 'bin/tsc');
  return new Promise<string>((resolve) =>
    execFile(process.execPath, [bin, ...args], { cwd: root }, (error, stdout) =>
      resolve(stdout || (error?.message ?? '')),
    ),
  );
}
