import { execFileSync } from 'node:child_process';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/paths.mjs';

const VERSION = '20.20.2';
const folder = join(homedir(), '.cache/chainscope/node', VERSION);

/** The oldest Node that the package supports. */
export const NODE_20 = join(folder, 'bin/node');

/** Vitest runs this before the projects that name this file as their `globalSetup`. */
export function setup() {
  execFileSync('bash', [join(root, 'scripts/install-node.sh'), folder, VERSION], {
    stdio: 'inherit',
  });
}
