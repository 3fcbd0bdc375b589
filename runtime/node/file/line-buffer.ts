import type { EndRecord, FileStartRecord, FileRecord } from '../../tracing/trace-format.js';
import type { Preview } from '../../tracing/span.js';
import { pack, putField, putText, type Packed } from './words.js';

const MOST_BYTES_PER_CHARACTER = 3;
/** Room for all of a plain start or end record, except its label and its preview. */
const PLAIN_RECORD_BYTES = 180;
const LABELS_REMEMBERED = 4000;

/**
 * Records as UTF-8 JSON Lines. Those that say nothing unusual are put together from ready parts, to
 * the text that `JSON.stringify` gives, in a fraction of its time. A line is added whole or not at all.
 */
export class LineBuffer {
  bytes: Buffer;
  length = 0;
  private view: DataView;
  /** By name: a start record's text from its kind up to its time. */
  private readonly labels = new Map<string, { kind: string; text: Packed }>();
  private readonly parts = {
    start: pack('{"start":'),
    parent: pack(',"parent":'),
    loc: pack(',"loc":'),
    input: pack(',"input":'),
    end: pack('{"end":'),
    ns: pack(',"ns":'),
    output: pack(',"output":'),
    close: pack('}\n'),
  };

  constructor(usualLength: number) {
    this.bytes = Buffer.allocUnsafeSlow(usualLength * 2);
    this.view = new DataView(this.bytes.buffer);
  }

  clear(): void {
    this.length = 0;
  }

  add(record: FileRecord): void {
    this.length = this.putString(this.length, `${JSON.stringify(record)}\n`);
  }

  addStart(record: FileStartRecord): void {
    if (record.attempt || record.delay) return this.add(record);
    const { parts } = this;
    const { parent, loc } = record;
    const label = this.labelOf(record);
    const view = this.reserve(this.length + label.length);
    let at = putField(view, this.length, parts.start, record.start);
    if (parent !== undefined) at = putField(view, at, parts.parent, parent);
    at = putField(view, at, label, record.ns);
    if (loc !== undefined) at = putField(view, at, parts.loc, loc);
    this.finish(at, parts.input, record.input);
  }

  addEnd(record: EndRecord): void {
    const { outcome, status, error, reason, stoppedBy, policy } = record;
    if ((outcome ?? status ?? error ?? reason ?? stoppedBy ?? policy) !== undefined) {
      return this.add(record);
    }
    const { parts } = this;
    const view = this.reserve(this.length);
    const at = putField(view, this.length, parts.end, record.end);
    this.finish(putField(view, at, parts.ns, record.ns), parts.output, record.output);
  }

  private finish(at: number, key: Packed, preview: Preview | undefined): void {
    if (preview !== undefined) {
      at = this.putString(putText(this.view, at, key), JSON.stringify(preview));
    }
    this.length = putText(this.view, at, this.parts.close);
  }

  private labelOf({ kind, name }: FileStartRecord): Packed {
    const known = this.labels.get(name);
    if (known?.kind === kind) return known.text;
    if (this.labels.size === LABELS_REMEMBERED) this.labels.clear();
    const text = pack(`,"kind":"${kind}","name":${JSON.stringify(name)},"ns":`);
    this.labels.set(name, { kind, text });
    return text;
  }

  private putString(at: number, text: string): number {
    this.reserve(at + text.length * MOST_BYTES_PER_CHARACTER);
    return at + this.bytes.write(text, at);
  }

  /** Makes room up to `end`, and for a plain record after it. */
  private reserve(end: number): DataView {
    if (end + PLAIN_RECORD_BYTES > this.bytes.length) {
      const bytes = Buffer.allocUnsafeSlow((end + PLAIN_RECORD_BYTES) * 2);
      this.bytes.copy(bytes);
      this.view = new DataView(bytes.buffer);
      this.bytes = bytes;
    }
    return this.view;
  }
}
