// What tracing costs. Eight chains of ten trivial steps are called in turn, each side in a process of
// its own; a figure is the median of several such processes, each giving the median of its rounds.
// Ours is traced to a file by CHAINSCOPE_TRACE, with locations. The peer is the OpenTelemetry SDK
// making the same spans (each active while its step runs, with a kind and a location that it is simply
// given) and serialising them to OTLP JSON in batches, which it throws away. Its bare spans have
// names and times only: no attributes, and no context for nested work to find.
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inOwnProcess, median, report } from '../measure.mjs';

const PROCESSES = 3;

function traced(script, workload, { values = '0', nodeOptions } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'chainscope-bench-'));
  try {
    const env = { CHAINSCOPE_TRACE: folder, CHAINSCOPE_VALUES: values };
    const result = inOwnProcess(new URL(script, import.meta.url), [workload], { env, nodeOptions });
    return { ...result, bytes: statSync(join(folder, readdirSync(folder)[0])).size };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function compare(name, workload, { values, spans = 'same', limit } = {}) {
  const pairs = Array.from({ length: PROCESSES }, () => {
    const ours = traced('./chainscope.mjs', workload, { values });
    const peerScript = new URL('./opentelemetry.mjs', import.meta.url);
    return { ours, peer: inOwnProcess(peerScript, [spans, ours.spansPerCall]) };
  });
  const timeOf = (side) => median(pairs.map((pair) => pair[side].microseconds));
  const peerName = `OpenTelemetry SDK, ${spans} spans`;
  report({ name, ours: timeOf('ours'), peer: timeOf('peer'), peerName, unit: 'µs', limit });
  return pairs[0].ours;
}

const { bytes, calls, spansPerCall } = compare('Pipeline', 'pipeline', { limit: 0.15 });
compare('Pipeline', 'pipeline', { spans: 'bare' });
compare('Pipeline, values on', 'pipeline', { values: '1' });
compare('run() with inline hooks', 'inline');
compare('run() with inline hooks, values on', 'inline', { values: '1' });
compare('run() with hooks that a factory makes anew for each call', 'factory');
report({ name: 'File size', ours: bytes / calls / spansPerCall, unit: 'bytes a span', limit: 150 });

const { early, late } = traced('./memory.mjs', '10000000', { nodeOptions: ['--expose-gc'] });
report({
  name: 'Memory held after 10,000,000 spans in one synchronous loop',
  ours: late / 1e6,
  peer: early / 1e6,
  peerName: 'after 1,000,000',
  unit: 'MB',
  limit: 1.1,
});
