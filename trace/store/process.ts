import type { HeaderRecord } from '../../runtime/tracing/trace-format.js';
import { Stretches } from './stretches.js';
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
  /** The runtime writes ids in rising order. */
  private readonly rising = new Stretches();
  private readonly outOfOrder = new Map<number, number>();

  constructor(
    readonly index: number,
    readonly file: string,
    header: Omit<HeaderRecord, 'format' | 'version'>,
    /** Nanoseconds from the trace's origin to this process's. */
    readonly offset: number,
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
    if (id > this.rising.lastKey) this.rising.add(id, span);
    else this.outOfOrder.set(id, span);
  }

  find(id: number): number {
    const span = this.rising.get(id);
    // A span is a small integer everywhere else, and code that has met a float is slower.
    return span === NONE && this.outOfOrder.size > 0 ? (this.outOfOrder.get(id) ?? NONE) : span | 0;
  }
}
