import { checkCallback, checkTracingOptions } from './check-options.js';
import { sharedHub } from '../hub.js';
import type { SubscribeOptions } from './options.js';
import { SpanEncoder } from './span-encoder.js';
import type { EndRecord, FileRecord, TraceRecord } from '../trace-format.js';
import { describeThrown } from '../values/thrown.js';

/**
 * Turns tracing on, and calls `listener` with each record as it is made, starting with a header.
 * The records are the lines of a `.chaintrace` file. Returns a function that unsubscribes.
 *
 * @example const stop = subscribe((record) => lines.push(JSON.stringify(record)));
 */
export function subscribe(
  listener: (record: TraceRecord) => unknown,
  options: SubscribeOptions = {},
): () => void {
  checkCallback('subscribe', listener);
  checkTracingOptions('subscribe', options, ['values', 'mask', 'sample', 'filter']);
  const hub = sharedHub();
  let isListening = true;
  let hasWarned = false;

  const warn = (thrown: unknown): void => {
    if (hasWarned) return;
    hasWarned = true;
    const { name, message } = describeThrown(thrown, hub.platform);
    hub.platform.warn(`a trace listener threw ${name}: ${message}. It stays subscribed.`);
  };
  const tell = (record: FileRecord): void => {
    try {
      const returned = isListening && hub.unseen(() => listener(withoutBlanks(record)));
      if (returned instanceof Promise) returned.catch(warn);
    } catch (thrown) {
      warn(thrown);
    }
  };
  // Listeners know no notes, so a label waits for the end of its span.
  const labels = new Map<number, string | undefined>();
  const write = (record: FileRecord): void =>
    'note' in record ? void labels.set(record.note, record.label) : tell(record);
  const writeEnd = (record: EndRecord): void => {
    const label = labels.get(record.end);
    labels.delete(record.end);
    tell({ ...record, label });
  };

  const encoder = new SpanEncoder(hub.platform, { write, writeStart: tell, writeEnd }, options);
  const leave = hub.join(encoder);
  return () => {
    encoder.tellDropped();
    isListening = false;
    leave();
  };
}

function withoutBlanks(record: FileRecord): TraceRecord {
  const fields = Object.entries(record).filter(([, value]) => value !== undefined);
  return Object.fromEntries(fields) as TraceRecord;
}
