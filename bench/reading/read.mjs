// Usage: node --expose-gc read.mjs ours|peer|analyses TRACE_FILE BUNDLED_READER
import { openSync, readSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { pathToFileURL } from 'node:url';

const [side, file, reader] = process.argv.slice(2);
const ours = await import(pathToFileURL(reader));
const slice = Buffer.alloc(2 ** 20);

function* slices() {
  const descriptor = openSync(file, 'r');
  for (let length; (length = readSync(descriptor, slice)) > 0;) yield slice.subarray(0, length);
}

function timed(work) {
  const started = performance.now();
  work();
  return performance.now() - started;
}

function memory() {
  // Array buffers are given back only by the collection after the one that finds them.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function parseEachLine() {
  const decoder = new StringDecoder();
  let rest = '';
  for (const bytes of slices()) {
    const lines = (rest + decoder.write(bytes)).split('\n');
    rest = lines.pop();
    for (const line of lines) JSON.parse(line);
  }
}

function read() {
  const before = memory();
  const traceReader = new ours.TraceReader();
  const ms = timed(() => {
    for (const bytes of slices()) if (!traceReader.write(file, bytes)) break;
    traceReader.end(file);
  });
  const { trace } = traceReader;
  return { trace, ms, spans: trace.size, bytesPerSpan: (memory() - before) / trace.size };
}

function analyses() {
  const { trace } = read();
  return {
    statistics: timed(() => ours.stepStatistics(trace)),
    'figures by line': timed(() => ours.locationFigures(trace)),
    'critical path of a run': timed(() => ours.criticalPath(trace, trace.roots[0])),
  };
}

const sides = {
  ours: () => ({ ...read(), trace: undefined }),
  peer: () => ({ ms: timed(parseEachLine) }),
  analyses,
};
console.log(JSON.stringify(sides[side]()));
