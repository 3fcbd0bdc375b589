import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { TraceReader, warningsOf, type Trace } from '../../trace/index.js';
import { causeOf, CommandError } from '../terminal/exit.js';
import { printWarning } from '../terminal/output.js';
import { showProgress } from '../terminal/progress.js';

const SLICE_BYTES = 2 ** 20;
const CHAINTRACE_NAME = /\.chaintrace(\.gz)?$/i;
const JSON_NAME = /\.(json|jsonl|ndjson)(\.gz)?$/i;

interface Options {
  /** Whether the previews are needed. */
  values: boolean;
}

/** Reads a file or a folder as one trace, and prints its warnings. */
export function readTrace(path: string, options: Options): Trace {
  const isFolder = reading(path, () => statSync(path).isDirectory());
  const files = isFolder ? traceFilesIn(path) : [path];
  if (files.length === 0) throw new CommandError(`${path} holds no .chaintrace or OTLP JSON file.`);
  const trace = readFiles(files, options);
  const warnings = warningsOf(trace);
  const isUnreadable = trace.processes.length === 0 && warnings.length > 0;
  if (isUnreadable && files.length === 1 && trace.refusals.length === 1) {
    throw new CommandError(trace.refusals[0]);
  }
  warnings.forEach(printWarning);
  if (isUnreadable) throw new CommandError(`Nothing in ${path} could be read.`);
  return trace;
}

/** A folder may hold other JSON, so such a file counts only if it opens as a trace does. */
export function traceFilesIn(folder: string): string[] {
  return reading(folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter((entry) => !entry.isDirectory())
    .map((entry) => join(folder, entry.name))
    .filter((file) => CHAINTRACE_NAME.test(file) || (JSON_NAME.test(file) && opensAsTrace(file)))
    .sort();
}

export function readFiles(files: string[], options: Options): Trace {
  const reader = new TraceReader(options);
  const sizes = files.map((file) => reading(file, () => statSync(file).size));
  const progress = showProgress(
    'Reading',
    sizes.reduce((sum, size) => sum + size, 0),
  );
  try {
    for (const file of files) {
      eachSlice(file, (bytes) => {
        progress.advance(bytes.length);
        return reader.write(file, bytes);
      });
      reader.end(file);
    }
  } finally {
    progress.clear();
  }
  reader.settle();
  return reader.trace;
}

function opensAsTrace(file: string): boolean {
  const reader = new TraceReader({ values: false, spanLimit: 0 });
  eachSlice(file, (bytes) => {
    reader.write(file, bytes);
    return false;
  });
  reader.end(file);
  return reader.trace.refusals.length === 0;
}

/** Goes on while `take` returns true. */
function eachSlice(file: string, take: (bytes: Uint8Array) => boolean): void {
  const slice = Buffer.allocUnsafe(SLICE_BYTES);
  const descriptor = reading(file, () => openSync(file, 'r'));
  try {
    let length;
    do length = reading(file, () => readSync(descriptor, slice));
    while (length > 0 && take(slice.subarray(0, length)));
  } finally {
    closeSync(descriptor);
  }
}

function reading<Value>(path: string, call: () => Value): Value {
  try {
    return call();
  } catch (error) {
    throw new CommandError(`Cannot read ${path}: ${causeOf(error)}.`);
  }
}
