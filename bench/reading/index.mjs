// Reading 1,000,000 spans that the real runtime wrote, as many small runs and as one huge run. Both
// sides read the file from disk in slices of 1 MB, once, each in a fresh process; a figure is the
// median of several. The peer decodes the text and calls JSON.parse on each line, keeping nothing.
// Memory is what the heap and the array buffers have grown by, after a collection.
import { build } from 'esbuild';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inOwnProcess, median, report } from '../measure.mjs';
import { manyNames } from './names.mjs';
import { SHAPES, withTrace } from './traces.mjs';

const PROCESSES = 5;
const peerName = 'JSON.parse';
const here = (path) => new URL(path, import.meta.url);

const folder = mkdtempSync(join(tmpdir(), 'chainscope-bench-'));
const reader = join(folder, 'trace.mjs');

const read = (side, file) =>
  inOwnProcess(here('./read.mjs'), [side, file, reader], { nodeOptions: ['--expose-gc'] });

function compare(label, file, limits = {}) {
  const pairs = Array.from({ length: PROCESSES }, () => ({
    ...read('ours', file),
    peer: read('peer', file).ms,
  }));
  const middle = (key) => median(pairs.map((pair) => pair[key]));
  const time = { ours: middle('ms'), peer: middle('peer'), peerName, unit: 'ms' };
  report({ name: `${label}, reading`, ...time, limit: limits.time });
  const memory = { ours: middle('bytesPerSpan'), unit: 'bytes a span' };
  report({ name: `${label}, memory`, ...memory, limit: limits.memory });
}

try {
  const entryPoints = [fileURLToPath(here('../../trace/index.ts'))];
  await build({ entryPoints, outfile: reader, bundle: true, format: 'esm', target: 'es2022' });

  for (const [shape, label] of Object.entries(SHAPES)) {
    await withTrace(shape, 1e6, (file) => {
      compare(label, file, { time: 1.5, memory: 200 });
      for (const [name, ours] of Object.entries(read('analyses', file))) {
        report({ name: `${label}, ${name}`, ours, unit: 'ms' });
      }
    });
  }
  await withTrace('small', 1e6, (file) => compare('Many small runs with values', file), {
    values: '1',
  });
  await withTrace('small', 7e6, (file) => {
    const { ms, spans } = read('ours', file);
    const name = `7,000,000 spans, until it stops at ${spans.toLocaleString('en-US')}`;
    report({ name, ours: ms, peer: read('peer', file).ms, peerName, unit: 'ms' });
  });
} finally {
  rmSync(folder, { recursive: true });
}

manyNames();
