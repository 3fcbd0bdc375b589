import type { Store } from '../store/store.js';
import { NONE } from '../store/vocabulary.js';
import { isFields, parsed } from './fields.js';
import { LineReader } from './line-reader.js';
import { PlainRecords } from './plain-records.js';
import { RecordSink } from './record-sink.js';

const LONGEST_LINE = 1e6;
const HEADER_OPENING = '{"format":"chaintrace"';

/** Reads a `.chaintrace` file, or several that were joined end to end. */
export class ChaintraceReader extends LineReader {
  private readonly sink: RecordSink;
  private readonly plain: PlainRecords;

  constructor(store: Store, file: string) {
    super(store, file, LONGEST_LINE);
    this.sink = new RecordSink(store, file, (problem) => this.warn(problem));
    this.plain = new PlainRecords(store, this.sink, LONGEST_LINE);
  }

  protected override readQuickly(lines: Uint8Array, from: number): number {
    return this.sink.isRefusing ? NONE : this.plain.read(lines, from);
  }

  protected readLine(bytes: Uint8Array, from: number, to: number): void {
    const { sink } = this;
    const text = this.decode(bytes.subarray(from, to)).trim();
    if (text === '' || this.readRecord(text)) return;
    // Joining a file that has no last line end leaves the next header in the middle of a line.
    const header = text.lastIndexOf(HEADER_OPENING);
    const isBeforeRead = header > 0 && this.readRecord(text.slice(0, header).trim());
    if (!isBeforeRead && !sink.isRefusing) {
      if (text.startsWith('{')) this.warnOfDamage();
      else this.warnOfStrayLine();
    }
    if (header > 0) this.readRecord(text.slice(header));
  }

  private readRecord(text: string): boolean {
    const record = text.startsWith('{') && parsed(text);
    return isFields(record) && this.sink.read(record);
  }
}
