import type { Trace } from '../store/trace.js';
import { inBatches } from './batches.js';
import { toChrome } from './chrome.js';
import { toJson } from './json.js';
import { toOtlp } from './otlp.js';

const WRITERS = { json: toJson, chrome: toChrome, otlp: toOtlp };

/** The formats that need nothing but the trace. HTML needs the built timeline too. */
export type DataFormat = keyof typeof WRITERS;

/** The text of an export, in pieces. */
export const exportTrace = (trace: Trace, format: DataFormat): Iterable<string> =>
  inBatches(WRITERS[format](trace));
