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
    // Some packages' ES modules make a `require` from it, which takes a path as well.
    define: { 'import.meta.url': '__filename' },
    banner: { js: '#!/usr/bin/env node' },
  });
}
