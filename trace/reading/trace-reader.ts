import { Store, type ReadOptions } from '../store/store.js';
import { Trace } from '../store/trace.js';
import { choosing, DISCARD, type ByteSink } from './byte-sink.js';
import { ChaintraceReader } from './chaintrace-reader.js';
import { decoding } from './decoding.js';
import { formatOf, HEAD_BYTES, whyUnreadable } from './format.js';
import { DocumentReader } from './importing/document-reader.js';
import { ImportedSpans } from './importing/imported-spans.js';

/**
 * Reads files into one trace, from their bytes. Files may take turns and be cut anywhere. Nothing
 * in a file makes it throw: what is wrong goes into `warningsOf(trace)`.
 */
export class TraceReader {
  readonly trace: Trace;
  private readonly store: Store;
  private readonly imported: ImportedSpans;
  private readonly files = new Map<string, ByteSink>();
  private readonly importers: DocumentReader[] = [];

  constructor(options: ReadOptions = {}) {
    this.store = new Store(options);
    this.trace = new Trace(this.store);
    this.imported = new ImportedSpans(this.store);
  }

  /** Takes the next bytes of a file, and keeps no hold on them. False if more would be in vain. */
  write(file: string, bytes: Uint8Array): boolean {
    // A plain view, since the `slice` of a Node buffer does not copy.
    const view = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    if (!this.store.isFull) this.sinkOf(file).write(view);
    this.store.version++;
    return !this.store.isFull && this.files.get(file) !== DISCARD;
  }

  /** Says that a file will not grow, so that a last line with no line end is read or reported. */
  end(file: string): void {
    if (!this.store.isFull) this.sinkOf(file).end();
    this.files.set(file, DISCARD);
    this.store.version++;
  }

  /**
   * Says that no bytes are waiting. Imported spans appear only now, since a parent comes after its
   * children and may be in another file.
   */
  settle(): void {
    if (!this.store.isFull && this.importers.some(({ isMidway }) => isMidway)) return;
    if (this.imported.place()) this.store.version++;
  }

  private sinkOf(file: string): ByteSink {
    let sink = this.files.get(file);
    if (!sink) {
      const byFormat = choosing((head, isAll) => this.readerFor(file, head, isAll));
      sink = decoding(byFormat, (problem) => this.store.warn(file, undefined, problem));
      this.files.set(file, sink);
    }
    return sink;
  }

  private readerFor(file: string, head: Uint8Array, isAll: boolean): ByteSink | undefined {
    const format = formatOf(head);
    if (format === 'chaintrace') return new ChaintraceReader(this.store, file);
    if (format === 'foreign') {
      this.importers.push(new DocumentReader(this.store, file, this.imported));
      return this.importers.at(-1);
    }
    if (!isAll && head.length < HEAD_BYTES) return undefined;
    this.store.refuse(file, whyUnreadable(head));
    this.files.set(file, DISCARD);
    return DISCARD;
  }
}
