import type { HeaderRecord } from '../../runtime/tracing/trace-format.js';
import { FIRST_CAPACITY, grown } from './growth.js';
import type { SpanTable } from './span-table.js';
import { NONE } from './vocabulary.js';

/** A process or worker: what one header, and the records after it, describe. */
export interface TraceProcess extends Readonly<Omit<HeaderRecord, 'format' | 'version'>> {
  /** Its place in `Trace.processes`. */
  readonly index: number;
  /** The name that its file was given to the reader by. */
  readonly file: string;
  /** A file of pauses has none. */
  readonly spanCount: number;
}

/** What is known of the process that made an imported span. */
export type Service = Pick<HeaderRecord, 'title' | 'pid' | 'cwd'>;

/** A process while it is read, with the way from its records' ids to their spans. */
export class ProcessEntry implements TraceProcess {
  readonly origin: number;
  readonly pid?: number;
  readonly thread?: number;
  readonly title?: string;
  readonly cwd?: string;
  spanCount = 0;
  /** Its files by their numbers, each with the runs that it says the size cap took. */
  readonly parts = new Map<number, { file: string; cut: number }>();
  /** Nanoseconds on the trace's clock, at its latest record. */
  latest = -Infinity;
  /** Spans in the order of their ids, which is the order that the runtime writes them in. */
  private rising = new Int32Array(FIRST_CAPACITY);
  private risingCount = 0;
  private highestId = -Infinity;
  private readonly outOfOrder = new Map<number, number>();

  constructor(
    readonly index: number,
    readonly file: string,
    header: Omit<HeaderRecord, 'format' | 'version'>,
    /** Nanoseconds from the trace's origin to this process's. */
    readonly offset: number,
    private readonly spans: SpanTable,
  ) {
    this.origin = header.origin;
    this.pid = header.pid;
    this.thread = header.thread;
    this.title = header.title;
    this.cwd = header.cwd;
  }

  isIn(file: string): boolean {
    return file === this.file || [...this.parts.values()].some((part) => part.file === file);
  }

  /** Each part carries on the count of those before it. Gives how many of these were known already. */
  countCut(part: number, runs: number): number {
    const most = () => Math.max(...[...this.parts.values()].map(({ cut }) => cut));
    const own = this.parts.get(part);
    if (!own) return 0;
    const before = most();
    own.cut += runs;
    return runs - (most() - before);
  }

  add(id: number, span: number): void {
    this.spanCount++;
    if (id < this.highestId) return void this.outOfOrder.set(id, span);
    if (this.risingCount === this.rising.length) this.rising = grown(this.rising);
    this.rising[this.risingCount++] = span;
    this.highestId = id;
  }

  find(id: number): number {
    if (id > this.highestId) return NONE;
    const { rising } = this;
    const ids = this.spans.id;
    // Ids are whole numbers, so it cannot be further back; with no gaps it is exactly there.
    let low = Math.max(0, this.risingCount - 1 - (this.highestId - id));
    if (ids[rising[low]] === id) return rising[low];
    let high = this.risingCount - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ids[rising[middle]] < id) low = middle + 1;
      else high = middle;
    }
    return ids[rising[low]] === id ? rising[low] : (this.outOfOrder.get(id) ?? NONE);
  }
}
