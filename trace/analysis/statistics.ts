import type { SourceLocation } from '../../runtime/tracing/span.js';
import type { Trace } from '../store/trace.js';
import { isChain, isFailure, NONE, type SpanKind } from '../store/vocabulary.js';
import { formatCount } from '../wording.js';
import { median, percentile, selfTime, totalTime } from './time.js';

/** How one step, or one chain, did over all its calls. Times are milliseconds, without pauses. */
export interface StepStatistics {
  /** The name of the chain that it is, or is a step of. */
  chain: string | undefined;
  phase: string | undefined;
  kind: SpanKind;
  name: string;
  location: SourceLocation | undefined;
  /** Each attempt is a call. Being skipped is not. */
  calls: number;
  /** Calls that failed, threw or asked for a retry. */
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
  outcomes: Map<string, number>;
}

interface Tally {
  row: StepStatistics;
  times: number[];
  /** The store's numbers for what tells this step from others of its name. */
  kind: number;
  location: number;
  chain: number;
  phase: number;
  longest: number;
  plainlyOk: number;
}

/** A row for each step and chain under `tops`, in the order that they first ran. Phases have none. */
export function stepStatistics(trace: Trace, tops = trace.roots): StepStatistics[] {
  const tallies = new Tallies(trace);
  for (const top of tops) {
    for (let span = top; span !== NONE; span = trace.next(span, top)) {
      if (trace.kind(span) !== 'phase') count(trace, span, tallies.of(span));
    }
  }
  return [...tallies.byKey.values()].map(({ row, times, plainlyOk }) => {
    const sorted = Float64Array.from(times).sort();
    row.median = median(sorted);
    row.p95 = percentile(sorted, 0.95);
    if (plainlyOk > 0) row.outcomes = new Map([['ok', plainlyOk], ...row.outcomes]);
    return row;
  });
}

function count(trace: Trace, span: number, tally: Tally): void {
  const { row } = tally;
  const outcome = trace.outcome(span);
  if (trace.start(span) >= trace.start(row.latest)) row.latest = span;
  if (outcome === 'ok') tally.plainlyOk++;
  else {
    const detail = trace.error(span)?.name ?? trace.status(span);
    const ending = detail === undefined ? outcome : `${outcome} (${detail})`;
    row.outcomes.set(ending, (row.outcomes.get(ending) ?? 0) + 1);
    if (isFailure(outcome)) row.failures++;
  }
  if (outcome === 'skipped') {
    row.skipped++;
    return;
  }
  row.calls++;
  if (trace.attempt(span) > 1) row.retries++;
  if (outcome === 'unfinished') return;
  const time = totalTime(trace, span);
  tally.times.push(time);
  row.total += time;
  row.self += ownTime(trace, span);
  if (time <= tally.longest) return;
  tally.longest = time;
  row.slowest = span;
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

class Tallies {
  readonly byKey = new Map<string, Tally>();
  /** By name. Most names belong to one step, which saves making a key. */
  private readonly lastUsed: (Tally | undefined)[];

  constructor(private readonly trace: Trace) {
    this.lastUsed = Array.from({ length: trace.store.names.values.length });
  }

  of(span: number): Tally {
    const { trace } = this;
    const { spans, names } = trace.store;
    const parent = trace.parent(span);
    const name = spans.name[span];
    const kind = spans.kind[span];
    const location = spans.location[span];
    const chain = trace.chain(span) === NONE ? NONE : spans.name[trace.chain(span)];
    const phase = parent !== NONE && trace.kind(parent) === 'phase' ? spans.name[parent] : NONE;
    const last = this.lastUsed[name];
    if (last?.kind === kind && last.location === location) {
      if (last.chain === chain && last.phase === phase) return last;
    }
    const key = `${name} ${kind} ${location} ${chain} ${phase}`;
    let tally = this.byKey.get(key);
    if (!tally) {
      const row = emptyRow(trace, span, names.values[chain], names.values[phase]);
      tally = { row, times: [], kind, location, chain, phase, longest: -1, plainlyOk: 0 };
      this.byKey.set(key, tally);
    }
    return (this.lastUsed[name] = tally);
  }
}

function emptyRow(trace: Trace, span: number, chain?: string, phase?: string): StepStatistics {
  return {
    chain,
    phase,
    kind: trace.kind(span),
    name: trace.name(span),
    location: trace.location(span),
    calls: 0,
    failures: 0,
    retries: 0,
    skipped: 0,
    total: 0,
    self: 0,
    median: 0,
    p95: 0,
    slowest: NONE,
    latest: span,
    outcomes: new Map(),
  };
}

/** As in "place_order › mid › chargeCard". */
export function stepLabel({ chain, phase, kind, name }: StepStatistics): string {
  return isChain(kind) ? name : [chain, phase, name].filter((part) => part).join(' › ');
}

/** As in "ok", or "2 ok, 1 failed (too_high)". */
export function describeOutcomes({ outcomes, calls, skipped }: StepStatistics): string {
  const isOnce = calls + skipped === 1;
  return [...outcomes]
    .map(([ending, times]) => (isOnce ? ending : `${formatCount(times)} ${ending}`))
    .join(', ');
}
