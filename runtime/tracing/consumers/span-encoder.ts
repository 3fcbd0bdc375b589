import type { Consumer, Note, RequestName, StartedSpan } from '../consumer.js';
import type { SubscribeOptions } from './options.js';
import type { Platform } from '../platform.js';
import type { DroppedRecord, EndRecord, FileRecord, FileStartRecord } from '../trace-format.js';
import { RunClock } from './run-clock.js';
import { createSelection, type Selection } from './selection.js';
import type { Preview, SourceLocation } from '../span.js';
import { NO_VALUE, type Ending } from '../tracer.js';
import { clip } from '../values/clip.js';
import { createPreviewer, type Previewer } from '../values/preview.js';
import { describeThrown } from '../values/thrown.js';

const FORMAT_VERSION = 1;
const LONGEST_LABEL = 1000;

type Cause = DroppedRecord['cause'];

/**
 * Where records go. The two that every span makes come apart, so that a file can write them fast.
 * A field of theirs that has nothing to say is `undefined`.
 */
export interface RecordOutput {
  write(record: FileRecord): void;
  writeStart(record: FileStartRecord): void;
  writeEnd(record: EndRecord): void;
}

/** Turns spans into the records of one trace. */
export class SpanEncoder implements Consumer {
  private readonly select: Selection;
  private readonly clock: RunClock;
  private readonly previewer: Previewer;
  private readonly recordsValues: () => boolean;
  private readonly locations = new WeakMap<SourceLocation, number>();
  private readonly dropped = new Map<Cause, { told: number; untold: number }>();
  private readonly droppedRequests = new WeakSet<RequestName>();
  private lastLocation = 0;
  private hasHeader = false;

  constructor(
    private readonly platform: Platform,
    private readonly output: RecordOutput,
    { values, mask = [], sample, filter }: SubscribeOptions,
  ) {
    this.select = createSelection(filter, sample, platform.about.origin);
    this.clock = new RunClock(platform);
    this.previewer = createPreviewer(platform, mask);
    this.recordsValues = values === undefined ? platform.recordsValues : () => values;
  }

  accepts(name: string, request?: RequestName): boolean {
    const cause = this.select(name, request);
    if (cause) this.drop(cause, request);
    else if (this.dropped.size > 0) this.tellDropped();
    return !cause;
  }

  start(span: StartedSpan, parent: StartedSpan | undefined, input: unknown): void {
    if (!this.hasHeader) this.writeHeader();
    const { id, location, attempt, delay } = span;
    const loc = location && (this.locations.get(location) ?? this.writeLocation(location));
    // Before the clock is read, so that it is not counted as the step's time.
    const preview = this.previewIfWanted(input);
    this.output.writeStart({
      start: id,
      parent: parent?.id,
      kind: span.kind,
      name: span.kind === 'request' ? this.asLabel(span.name)! : clip(span.name, LONGEST_LABEL),
      ns: this.clock.nsAtStart(span),
      loc,
      attempt: attempt > 1 ? attempt : undefined,
      delay: delay > 0 ? delay : undefined,
      input: preview,
    });
  }

  note({ id }: StartedSpan, { label, route }: Note): void {
    this.output.write({ note: id, label: this.asLabel(label), route: this.asLabel(route) });
  }

  end(span: StartedSpan, output: unknown, ending: Ending | undefined): void {
    const ns = this.clock.nsIn(span);
    const preview = this.previewIfWanted(output);
    if (ending)
      this.output.writeEnd({ end: span.id, ns, ...this.explain(ending), output: preview });
    else this.output.writeEnd({ end: span.id, ns, output: preview });
  }

  /** Counts a run as left out. It is told each time the count doubles, which takes little room. */
  drop(cause: Cause, request?: RequestName): void {
    if (request && this.droppedRequests.has(request)) return;
    if (request) this.droppedRequests.add(request);
    const count = this.countOf(cause);
    if (++count.untold > count.told) this.tellDropped();
  }

  /** Counts runs that were taken out again, and tells of them at once. */
  dropMany(cause: Cause, runs: number): void {
    if (runs === 0) return;
    this.countOf(cause).untold += runs;
    this.tellDropped();
  }

  /** Brings the trace's counts of what was left out up to date. */
  tellDropped(): void {
    for (const [cause, count] of this.dropped) {
      const dropped = count.untold;
      if (dropped === 0) continue;
      count.told += dropped;
      count.untold = 0;
      if (!this.hasHeader) this.writeHeader();
      this.output.write({ dropped, cause });
    }
  }

  private countOf(cause: Cause): { told: number; untold: number } {
    if (!this.dropped.has(cause)) this.dropped.set(cause, { told: 0, untold: 0 });
    return this.dropped.get(cause)!;
  }

  private writeHeader(): void {
    this.output.write({ format: 'chaintrace', version: FORMAT_VERSION, ...this.platform.about });
    this.hasHeader = true;
  }

  private writeLocation(place: SourceLocation): number {
    const location = ++this.lastLocation;
    this.output.write({ location, ...place });
    this.locations.set(place, location);
    return location;
  }

  private previewIfWanted(value: unknown): Preview | undefined {
    return value !== NO_VALUE && this.recordsValues() ? this.previewer.of(value) : undefined;
  }

  private explain(ending: Ending): Partial<EndRecord> {
    const { outcome, status, thrown, reason } = ending;
    return {
      outcome: outcome === 'ok' ? undefined : outcome,
      status: this.asLabel(status),
      error: 'thrown' in ending ? describeThrown(thrown, this.platform, this.previewer) : undefined,
      reason: this.asLabel(reason),
      stoppedBy: ending.stoppedBy?.id,
      policy: ending.policy,
    };
  }

  /** Plain JavaScript can give a status or a label of any type. */
  private asLabel(value: unknown): string | undefined {
    if (value === undefined) return undefined;
    if (typeof value === 'string') return this.previewer.text(value, LONGEST_LABEL);
    return clip(JSON.stringify(this.previewer.of(value)), LONGEST_LABEL);
  }
}
