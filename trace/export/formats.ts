import type { Trace } from '../store/trace.js';
import { inBatches } from './batches.js';
import { toChrome } from './chrome.js';
import { toJson } from './json.js';
import { foreignDetails } from './otlp-span.js';
import { toOtlp } from './otlp.js';

const WRITERS = { json: toJson, chrome: toChrome, otlp: toOtlp };

/** The formats that need nothing but the trace. HTML needs the built timeline too. */
export type DataFormat = keyof typeof WRITERS;

/** The control characters that `JSON.stringify` leaves bare, and that a terminal would obey. */
const BARE_CONTROLS = /[\u007f-\u009f]/g;

/** The text of an export, in pieces. */
export function* exportTrace(trace: Trace, format: DataFormat): Generator<string> {
  for (const batch of inBatches(WRITERS[format](trace))) {
    yield batch.replace(BARE_CONTROLS, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
  }
}

/** Whether an export would hold the program's data. OTLP has no previews, but keeps imported attributes. */
export function holdsValues(trace: Trace, format: DataFormat | 'html' | 'chaintrace'): boolean {
  if (!trace.showsValues || trace.store.previews.count === 0) return false;
  if (format !== 'otlp') return true;
  for (let span = 0; span < trace.size; span++) if (foreignDetails(trace, span)) return true;
  return false;
}
