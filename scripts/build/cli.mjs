import { join } from 'node:path';
import { dist } from '../paths.mjs';
import { bundle } from './bundle.mjs';

export function build() {
  return bundle('cli', {
    entryPoints: ['cli/main.ts'],
    outfile: join(dist, 'cli', 'chainscope.cjs'),
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    banner: { js: '#!/usr/bin/env node' },
  });
}
