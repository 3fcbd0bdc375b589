// Which files of a folder make its trace, and in what order.
import { choosing, DISCARD } from './byte-sink.js';
import { decoding } from './decoding.js';
import { formatOf, HEAD_BYTES } from './format.js';

/** Enough of a file to tell what it is, even in UTF-16. */
export const TELLING_BYTES = HEAD_BYTES * 2;

const CHAINTRACE_NAME = /\.chaintrace(\.gz)?$/i;
const JSON_NAME = /\.(json|jsonl|ndjson)(\.gz)?$/i;

/** For sorting file names, so that a process's second part comes before its tenth. */
export const byFileName = (a: string, b: string): number =>
  a.localeCompare(b, 'en', { numeric: true });

/** A folder may hold other JSON, so such a file counts only if its first bytes are a trace's. */
export function belongsToTrace(name: string, firstBytes: () => Uint8Array): boolean {
  if (!JSON_NAME.test(name)) return CHAINTRACE_NAME.test(name);
  let isTrace = false;
  const sniffing = choosing((head, isAll) => {
    if (!isAll && head.length < HEAD_BYTES) return undefined;
    isTrace = formatOf(head) !== undefined;
    return DISCARD;
  });
  const sink = decoding(sniffing, () => {});
  sink.write(new Uint8Array(firstBytes().subarray(0, TELLING_BYTES)));
  sink.end();
  return isTrace;
}
