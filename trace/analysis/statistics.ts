import type { SourceLocation } from '../../runtime/tracing/span.js';
import type { Trace } from '../store/trace.js';
import { isChain, isFailure, NONE, type SpanKind } from '../store/vocabulary.js';
import { formatCount } from '../wording.js';
import { StepRows } from './step-rows.js';
import { median, percentile, selfTime, totalTime } from './time.js';
import { isRetried } from './verdict.js';

/** How one step, or one chain, did over all its calls. Times are milliseconds, without pauses. */
export interface StepStatistics {
  /** The name of the chain that it is, or is a step of. */
  chain: string | undefined;
  phase: string | undefined;
  kind: SpanKind;
  /** For a request, its method and route. */
  name: string;
  /** Another step has the same name, chain and phase, so only its place tells it apart. */
  hasNamesake: boolean;
  location: SourceLocation | undefined;
  /** Each attempt is a call. Being skipped is not. */
  calls: number;
  /** Calls that failed or threw, and were not tried again. */
  failures: number;
  /** Calls after the first attempt. */
  retries: number;
  skipped: number;
  /** The times cover the calls that have ended. */
  total: number;
  self: number;
  median: number;
  p95: number;
  /** The slowest call's span, or `NONE`. */
  slowest: number;
  latest: number;
  /** How often each ending came, as in "ok" and "failed (too_high)". */
  outcomes: ReadonlyMap<string, number>;
}

type Count = 'calls' | 'failures' | 'retries' | 'skipped';
type Time = 'total' | 'self' | 'median' | 'p95';

/** A figure that every step has. */
export type Figure = Count | Time;

const ONCE_OK: ReadonlyMap<string, number> = new Map([['ok', 1]]);

/** A row for each step and chain under `tops`, in the order that they first ran. Phases have none. */
export class Statistics {
  readonly rows: StepRows;
  /** By row. They have room for a row for each span, but memory that is never written costs nothing. */
  readonly figures: Record<Count, Int32Array> & Record<Time, Float64Array>;
  /** By row: a span, plus one. */
  private readonly slowest: Int32Array;
  private readonly latest: Int32Array;
  /** By row: how often each ending but "ok" came. */
  private readonly endings = new Map<number, Map<string, number>>();

  constructor(
    private readonly trace: Trace,
    tops = trace.roots,
  ) {
    const most = tops.reduce((sum, top) => sum + trace.runSize(top), 0);
    const [counts, times] = [() => new Int32Array(most), () => new Float64Array(most)];
    this.rows = new StepRows(trace, most);
    this.slowest = counts();
    this.latest = counts();
    this.figures = {
      calls: counts(),
      failures: counts(),
      retries: counts(),
      skipped: counts(),
      total: times(),
      self: times(),
      median: times(),
      p95: times(),
    };
    // The times of each row but for its first, which is in `median` until the end.
    const laterTimes = new Map<number, number[]>();
    for (const top of tops) {
      for (let span = top; span !== NONE; span = trace.next(span, top)) {
        if (trace.kind(span) === 'phase') continue;
        const row = this.rows.of(span);
        if (this.count(span, row)) this.time(span, row, laterTimes);
      }
    }
    for (const [row, later] of laterTimes) {
      later.push(this.figures.median[row]);
      const sorted = Float64Array.from(later).sort();
      this.figures.median[row] = median(sorted);
      this.figures.p95[row] = percentile(sorted, 0.95);
    }
  }

  get size(): number {
    return this.rows.count;
  }

  kind(row: number): SpanKind {
    return this.trace.kind(this.rows.first[row]);
  }

  /** Whether any of the row's calls has ended. */
  isTimed(row: number): boolean {
    return this.slowest[row] !== 0;
  }

  /** Made on each call, so that a million rows need not be objects all at once. */
  at(row: number): StepStatistics {
    const { rows, figures } = this;
    return {
      chain: rows.chain(row),
      phase: rows.phase(row),
      kind: this.kind(row),
      name: rows.name(row),
      hasNamesake: rows.hasNamesake(row),
      location: this.trace.location(rows.first[row]),
      calls: figures.calls[row],
      failures: figures.failures[row],
      retries: figures.retries[row],
      skipped: figures.skipped[row],
      total: figures.total[row],
      self: figures.self[row],
      median: figures.median[row],
      p95: figures.p95[row],
      slowest: this.slowest[row] - 1,
      latest: this.latest[row] - 1,
      outcomes: this.outcomes(row),
    };
  }

  private outcomes(row: number): ReadonlyMap<string, number> {
    const endings = this.endings.get(row);
    let ok = this.figures.calls[row] + this.figures.skipped[row];
    if (!endings) return ok === 1 ? ONCE_OK : new Map([['ok', ok]]);
    for (const times of endings.values()) ok -= times;
    return ok === 0 ? endings : new Map([['ok', ok], ...endings]);
  }

  /** Whether the call has a time. */
  private count(span: number, row: number): boolean {
    const { trace, figures, latest } = this;
    const outcome = trace.outcome(span);
    if (latest[row] === 0 || trace.start(span) >= trace.start(latest[row] - 1))
      latest[row] = span + 1;
    if (outcome !== 'ok') {
      const detail = trace.error(span)?.name ?? trace.status(span);
      const ending = detail === undefined ? outcome : `${outcome} (${detail})`;
      const endings = this.endings.get(row) ?? new Map<string, number>();
      this.endings.set(row, endings.set(ending, (endings.get(ending) ?? 0) + 1));
      if (isFailure(outcome) && !isRetried(trace, span)) figures.failures[row]++;
    }
    figures[outcome === 'skipped' ? 'skipped' : 'calls'][row]++;
    if (outcome !== 'skipped' && trace.attempt(span) > 1) figures.retries[row]++;
    return outcome !== 'skipped' && outcome !== 'unfinished';
  }

  private time(span: number, row: number, laterTimes: Map<number, number[]>): void {
    const { trace, figures, slowest } = this;
    const time = totalTime(trace, span);
    figures.total[row] += time;
    figures.self[row] += ownTime(trace, span);
    if (slowest[row] === 0) figures.median[row] = time;
    else if (!laterTimes.get(row)?.push(time)) laterTimes.set(row, [time]);
    // Until the end, `p95` holds the longest time.
    if (slowest[row] !== 0 && time <= figures.p95[row]) return;
    figures.p95[row] = time;
    slowest[row] = span + 1;
  }
}

/** Every row of the statistics at once. */
export function stepStatistics(trace: Trace, tops = trace.roots): StepStatistics[] {
  const statistics = new Statistics(trace, tops);
  return Array.from({ length: statistics.size }, (_, row) => statistics.at(row));
}

/** Phases have no rows, so their own time, such as a retry delay, goes to their run. */
function ownTime(trace: Trace, span: number): number {
  let own = selfTime(trace, span);
  if (trace.kind(span) !== 'run') return own;
  for (let inner = trace.firstChild(span); inner !== NONE;) {
    const isPhase = trace.kind(inner) === 'phase';
    if (isPhase) own += selfTime(trace, inner);
    inner = isPhase ? trace.next(inner, span) : trace.nextOutside(inner, span);
  }
  return own;
}

/** As in "app.ts:14", for a step that only its place tells from another. */
export function tellingPlace({ hasNamesake, location }: StepStatistics): string | undefined {
  return hasNamesake && location
    ? `${location.file.split(/[\\/]/).at(-1)}:${location.line}`
    : undefined;
}

/** As in "place_order › mid › chargeCard" and "http › destination (app.ts:14)". */
export function stepLabel(step: StepStatistics): string {
  const { chain, phase, kind, name } = step;
  const within = isChain(kind) ? '' : (chain ? `${chain} › ` : '') + (phase ? `${phase} › ` : '');
  const place = tellingPlace(step);
  return place ? `${within}${name} (${place})` : within + name;
}

/** As in "ok", or "2 ok, 1 failed (too_high)". */
export function describeOutcomes({ outcomes, calls, skipped }: StepStatistics): string {
  if (calls + skipped === 1) return outcomes.keys().next().value!;
  return [...outcomes].map(([ending, times]) => `${formatCount(times)} ${ending}`).join(', ');
}
