import { join } from 'node:path';
import { dist } from '../paths.mjs';
import { bundle } from './bundle.mjs';

export function build() {
  return bundle('timeline', {
    entryPoints: { timeline: 'client/timeline/main.tsx' },
    outdir: join(dist, 'timeline'),
    format: 'iife',
    minify: true,
    loader: { '.ttf': 'dataurl' },
  });
}
