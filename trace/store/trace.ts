import type { Outcome, Preview, SourceLocation, SpanError } from '../../runtime/tracing/span.js';
import type { Pause } from './pauses.js';
import type { ProcessEntry, TraceProcess } from './process.js';
import type { SpanTable } from './span-table.js';
import { NS_PER_MS, type Ending, type Store } from './store.js';
import { KINDS, NONE, OUTCOMES, type SpanKind } from './vocabulary.js';

const NO_ENDING: Ending = {};

/**
 * The spans of one or more files, on one clock. A span is a number from 0 to `size - 1` that never
 * changes, and `NONE` where there is none. Times are milliseconds from `origin`, and may be negative.
 */
export class Trace {
  private readonly spans: SpanTable;

  /** `store` is for the code in this folder's parent: the editor and the command never need it. */
  constructor(
    readonly store: Store,
    readonly showsValues = true,
  ) {
    this.spans = store.spans;
  }

  /** The same spans, with no `input` or `output`. */
  withoutValues(): Trace {
    return new Trace(this.store, false);
  }

  /** Rises whenever bytes were read. */
  get version(): number {
    return this.store.version;
  }

  get size(): number {
    return this.spans.count;
  }

  /** The root span of each run, in the order read, which is not quite that of their starts. The list only grows. */
  get roots(): readonly number[] {
    return this.spans.roots;
  }

  /** Milliseconds since the Unix epoch at time 0. */
  get origin(): number {
    return this.store.origin;
  }

  get processes(): readonly TraceProcess[] {
    return this.store.processes;
  }

  /** Whether reading stopped at the limit on spans. */
  get isFull(): boolean {
    return this.store.isFull;
  }

  /** Why files were not read at all, each by name. */
  get refusals(): string[] {
    return [...this.store.refusals.values()];
  }

  parent(span: number): number {
    return this.spans.parent[span];
  }

  firstChild(span: number): number {
    return this.spans.firstChild[span];
  }

  nextSibling(span: number): number {
    return this.spans.nextSibling[span];
  }

  children(span: number): number[] {
    const children = [];
    for (let child = this.firstChild(span); child !== NONE; child = this.nextSibling(child)) {
      children.push(child);
    }
    return children;
  }

  /** The span on the next row of a waterfall of `top`. */
  next(span: number, top: number): number {
    const child = this.firstChild(span);
    return child === NONE ? this.nextOutside(span, top) : child;
  }

  /** Like `next`, with `span` folded. */
  nextOutside(span: number, top: number): number {
    for (; span !== top; span = this.parent(span)) {
      if (this.nextSibling(span) !== NONE) return this.nextSibling(span);
    }
    return NONE;
  }

  root(span: number): number {
    return this.spans.roots[this.spans.run[span]];
  }

  /** The nearest request, run, pipeline or chain of links that is or holds the span. */
  chain(span: number): number {
    return this.spans.chain[span];
  }

  /** 0 at a root. */
  depth(span: number): number {
    return this.spans.depth[span];
  }

  kind(span: number): SpanKind {
    return KINDS[this.spans.kind[span]];
  }

  name(span: number): string {
    return this.store.names.values[this.spans.name[span]];
  }

  /** What `label()` called this chain, or else the test that ran it. It may come while the span is open. */
  label(span: number): string | undefined {
    return this.store.labels.get(span);
  }

  /** The pattern of the route that took this request, such as `/orders/:id`. */
  route(span: number): string | undefined {
    return this.store.routes.get(span);
  }

  outcome(span: number): Outcome {
    return OUTCOMES[this.spans.outcome[span]];
  }

  isFinished(span: number): boolean {
    return this.spans.outcome[span] !== 0;
  }

  start(span: number): number {
    return this.spans.start[span] / NS_PER_MS;
  }

  /** An unfinished span lasts until the latest record of its process. */
  end(span: number): number {
    return this.endNs(span) / NS_PER_MS;
  }

  /** From `start` to `end`, pauses included. */
  duration(span: number): number {
    return (this.endNs(span) - this.spans.start[span]) / NS_PER_MS;
  }

  attempt(span: number): number {
    return this.spans.repeats[span] + 1;
  }

  /** Milliseconds of retry delay just before this attempt, or 0. */
  delay(span: number): number {
    return this.spans.delay[span];
  }

  status(span: number): string | undefined {
    return this.ending(span).status;
  }

  reason(span: number): string | undefined {
    return this.ending(span).reason;
  }

  policy(span: number): string | undefined {
    return this.ending(span).policy;
  }

  error(span: number): SpanError | undefined {
    return this.ending(span).error;
  }

  /** The step that stopped this chain early. */
  stoppedBy(span: number): number {
    return this.spans.stoppers.get(span) ?? NONE;
  }

  /** Equal places are the same object, across files too. */
  location(span: number): SourceLocation | undefined {
    const location = this.spans.location[span];
    return location === NONE ? undefined : this.store.locations.values[location];
  }

  /** Parsed on each call. For another tracer's span, its attributes. */
  input(span: number): Preview | undefined {
    return this.preview(this.spans.input[span]);
  }

  output(span: number): Preview | undefined {
    return this.preview(this.spans.output[span]);
  }

  /** The process that made the span. An imported run may go through several. */
  process(span: number): TraceProcess {
    return this.store.guests.get(span) ?? this.home(span);
  }

  /** What that process is called: for an imported span, its `service.name`. */
  service(span: number): string | undefined {
    return this.process(span).title;
  }

  /** The id in its start record. */
  recordId(span: number): number {
    return this.spans.ids.get(span);
  }

  /** The span that a file knows by this id. If several of its processes have one, the last one's. */
  find(file: string, id: number): number {
    const has = (process: ProcessEntry) => process.isIn(file) && process.find(id) !== NONE;
    return this.store.processes.findLast(has)?.find(id) ?? NONE;
  }

  /** The pauses of the span's process, in order. */
  pauses(span: number): readonly Pause[] {
    return this.store.pauses.of(this.process(span).pid);
  }

  /** How many spans there are in the run that holds this one. */
  runSize(span: number): number {
    return this.spans.runSize[this.spans.run[span]];
  }

  runRetries(span: number): number {
    return this.spans.runRetries[this.spans.run[span]];
  }

  /** The time of the run's latest record. A stream or a floating child may outlive the root. */
  runLatest(span: number): number {
    return this.spans.runLatest[this.spans.run[span]] / NS_PER_MS;
  }

  /** Whether it is a root only because its parent is missing. */
  isOrphan(span: number): boolean {
    return this.parent(span) === NONE && this.spans.runIsOrphan[this.spans.run[span]] === 1;
  }

  private endNs(span: number): number {
    if (this.isFinished(span)) return this.spans.end[span];
    return this.home(span).latest;
  }

  private preview(numberPlusOne: number): Preview | undefined {
    return this.showsValues ? this.store.previews.get(numberPlusOne - 1) : undefined;
  }

  private home(span: number): ProcessEntry {
    return this.store.processes[this.spans.runProcess[this.spans.run[span]]];
  }

  private ending(span: number): Ending {
    const ending = this.spans.ending[span];
    return ending === NONE ? NO_ENDING : this.store.endings.values[ending];
  }
}
