import type { Note, StartedSpan } from '../../tracing/consumer.js';
import type { SpanEncoder } from '../../tracing/consumers/span-encoder.js';
import type { Ending } from '../../tracing/tracer.js';
import type { TraceFile } from './trace-file.js';

/** One of a thread's files. It is a whole trace by itself: a run ends in the part where it began. */
export class Part {
  runs = 0;
  /** Ids rise, so its runs are those with a root above `afterRoot`, up to this. */
  lastRoot: number;
  private openSpans = 0;
  private isRetired = false;
  /** The first span that did not fit. No later one is written either. */
  private firstCut = Infinity;
  private readonly runsCut = new Set<number>();

  constructor(
    readonly file: TraceFile,
    readonly encoder: SpanEncoder,
    private readonly cap: number,
    readonly afterRoot: number,
  ) {
    this.lastRoot = afterRoot;
  }

  get hasOpenSpans(): boolean {
    return this.openSpans > 0;
  }

  /** Gives false if the span does not fit. */
  start(span: StartedSpan, parent: StartedSpan | undefined, input: unknown): boolean {
    if (!parent) {
      this.runs++;
      this.lastRoot = Math.max(this.lastRoot, span.root);
    }
    if (this.file.size >= this.cap) return this.cut(span);
    this.openSpans++;
    this.encoder.start(span, parent, input);
    return true;
  }

  note(span: StartedSpan, note: Note): void {
    if (span.id < this.firstCut && this.file.size < this.cap) this.encoder.note(span, note);
  }

  end(span: StartedSpan, output: unknown, ending: Ending | undefined): void {
    if (span.id >= this.firstCut) return;
    this.openSpans--;
    this.encoder.end(span, output, ending);
    if (this.isRetired && !this.hasOpenSpans) this.file.close();
  }

  /** It takes no more runs, and is closed when those under way have ended. */
  retire(): void {
    this.isRetired = true;
    this.encoder.tellDropped();
    if (!this.hasOpenSpans) this.file.close();
  }

  private cut({ id, root }: StartedSpan): false {
    this.firstCut = Math.min(this.firstCut, id);
    if (!this.runsCut.has(root)) this.encoder.drop('size');
    this.runsCut.add(root);
    return false;
  }
}
