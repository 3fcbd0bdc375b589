import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import {
  belongsToTrace,
  byFileName,
  TraceReader,
  warningsOf,
  type Trace,
} from '../../trace/index.js';
import { causeOf, CommandError } from '../terminal/exit.js';
import { printWarning } from '../terminal/output.js';
import { showProgress } from '../terminal/progress.js';

const SLICE_BYTES = 2 ** 20;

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

/** The files of a folder's trace. An empty one, such as log rotation leaves, is passed over. */
export function traceFilesIn(folder: string): string[] {
  return reading(folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter((entry) => !entry.isDirectory())
    .map((entry) => join(folder, entry.name))
    .filter((file) => belongsToTrace(file, () => firstSlice(file)) && sizeOf(file) > 0)
    .sort(byFileName);
}

/** Reads files as one trace. A running program may have deleted one since it was listed. */
export function readFiles(files: string[], options: Options): Trace {
  const reader = new TraceReader(options);
  const total = files.reduce((sum, file) => sum + sizeOf(file), 0);
  const progress = showProgress('Reading', total);
  let read = 0;
  try {
    for (const file of files) {
      const isThere = eachSlice(file, (bytes) => {
        progress.advance(bytes.length);
        reader.trace.store.expect(read, Math.max(0, total - read));
        read += bytes.length;
        return reader.write(file, bytes);
      });
      if (isThere) reader.end(file);
    }
  } finally {
    progress.clear();
  }
  reader.settle();
  return reader.trace;
}

const sizeOf = (file: string): number =>
  reading(file, () => statSync(file, { throwIfNoEntry: false })?.size ?? 0);

function firstSlice(file: string): Uint8Array {
  let first: Uint8Array = new Uint8Array(0);
  eachSlice(file, (bytes) => {
    first = bytes;
    return false;
  });
  return first;
}

/** Goes on while `take` returns true. False if the file has gone. */
function eachSlice(file: string, take: (bytes: Uint8Array) => boolean): boolean {
  const descriptor = reading(file, () => openIfThere(file));
  if (descriptor === undefined) return false;
  const slice = Buffer.allocUnsafe(SLICE_BYTES);
  try {
    let length;
    do length = reading(file, () => readSync(descriptor, slice));
    while (length > 0 && take(slice.subarray(0, length)));
  } finally {
    closeSync(descriptor);
  }
  return true;
}

function openIfThere(file: string): number | undefined {
  try {
    return openSync(file, 'r');
  } catch (error) {
    if (existsSync(file)) throw error;
    return undefined;
  }
}

function reading<Value>(path: string, call: () => Value): Value {
  try {
    return call();
  } catch (error) {
    throw new CommandError(`Cannot read ${path}: ${causeOf(error)}.`);
  }
}
