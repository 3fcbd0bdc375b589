// The one verdict on a run: the worst ending of a chain or imported span in it that no retry made good.
import type { Trace } from '../store/trace.js';
import type { Store } from '../store/store.js';
import { grown } from '../store/growth.js';
import { KINDS, NONE, OUTCOMES } from '../store/vocabulary.js';

/** From the best to the worst. A verdict is kept as its position here, its rank. */
const VERDICTS = ['ok', 'unfinished', 'incomplete', 'failed', 'threw'] as const;

/** How a run went, all told. */
export type Verdict = (typeof VERDICTS)[number];

/** How many runs there are, and how they went. */
export interface RunCounts {
  runs: number;
  /** Those that failed or threw. */
  failed: number;
  byVerdict: Record<Verdict, number>;
}

/** By the store's number for an outcome. */
const RANKS = OUTCOMES.map((outcome) =>
  outcome === 'skipped' ? 0 : VERDICTS.indexOf(outcome === 'again' ? 'failed' : outcome),
);
const UNFINISHED = VERDICTS.indexOf('unfinished');
const AGAIN = OUTCOMES.indexOf('again');
const EXTERNAL = KINDS.indexOf('external');
/** Only hooks of `again`, and chains that the caller ran meanwhile, lie between two attempts. */
const MOST_BETWEEN_ATTEMPTS = 16;

/** Whether a verdict is a failure. */
export const isFailed = (verdict: Verdict): boolean => verdict === 'failed' || verdict === 'threw';

/** Whether a span's own ending counts: it is a root, a chain or another tracer's span. */
export function isJudged({ store: { spans } }: Trace, span: number): boolean {
  return spans.chain[span] === span || spans.kind[span] === EXTERNAL || spans.parent[span] === NONE;
}

/** Whether a later attempt takes this one's place, so that nothing in it counts. */
export function isRetried(trace: Trace, span: number): boolean {
  const { spans } = trace.store;
  if (spans.parent[span] === NONE) return false;
  if (spans.outcome[span] === AGAIN) return trace.kind(span) !== 'phase';
  if (trace.runRetries(span) === 0) return false;
  let later = span;
  for (let passed = 0; passed < MOST_BETWEEN_ATTEMPTS; passed++) {
    if ((later = trace.nextSibling(later)) === NONE) break;
    const isSame = spans.name[later] === spans.name[span] && spans.kind[later] === spans.kind[span];
    if (isSame) return trace.attempt(later) > trace.attempt(span);
  }
  return false;
}

/** The spans inside `top` that pass the test, and lie in no other such span and in no retried attempt. */
export function outermost(trace: Trace, top: number, test: (span: number) => boolean): number[] {
  const found = [];
  for (let span = trace.next(top, top); span !== NONE;) {
    const isOver = isRetried(trace, span) || (test(span) && found.push(span) > 0);
    span = isOver ? trace.nextOutside(span, top) : trace.next(span, top);
  }
  return found;
}

const ownRank = (trace: Trace, span: number): number =>
  isJudged(trace, span) ? RANKS[trace.store.spans.outcome[span]] : 0;

function rankUnder(trace: Trace, top: number): number {
  let worst = 0;
  for (let span = top; span !== NONE;) {
    const counts = !isRetried(trace, span);
    if (counts) worst = Math.max(worst, ownRank(trace, span));
    span = counts ? trace.next(span, top) : trace.nextOutside(span, top);
  }
  return worst;
}

/** The verdicts of a trace's runs. Catching up costs only what was read since, and what is still open. */
class Ledger {
  /** By run. */
  ranks = new Uint8Array();
  /** By rank: how many runs have it. */
  readonly counts = VERDICTS.map(() => 0);
  /** By run: the worst ending so far, whether or not a retry made it good. */
  private worstEndings = new Uint8Array();
  /** The runs in which a step has asked for a retry. */
  private readonly retrying = new Set<number>();
  private open: number[] = [];
  private spansRead = 0;
  private runsRead = 0;
  private version = NONE;

  catchUp(trace: Trace): this {
    if (this.version === trace.version && this.spansRead === trace.size) return this;
    const { spans } = trace.store;
    this.addRuns(trace.roots.length);
    const wasOpen = this.open;
    const unsettled = new Set<number>();
    const running = new Set<number>();
    this.open = [];

    const read = (span: number) => {
      const run = spans.run[span];
      const rank = ownRank(trace, span);
      if (!trace.isFinished(span)) this.open.push(span);
      if (spans.outcome[span] === AGAIN) this.retrying.add(run);
      if (rank === UNFINISHED) running.add(run);
      else if (rank > this.worstEndings[run]) this.worstEndings[run] = rank;
      if (rank > 0 || this.ranks[run] > 0) unsettled.add(run);
    };
    wasOpen.forEach(read);
    for (; this.spansRead < trace.size; this.spansRead++) read(this.spansRead);

    for (const run of unsettled) {
      const root = trace.roots[run];
      const mayBeMadeGood = this.retrying.has(run) || trace.runRetries(root) > 0;
      const worst = Math.max(this.worstEndings[run], running.has(run) ? UNFINISHED : 0);
      this.counts[this.ranks[run]]--;
      this.ranks[run] = mayBeMadeGood && worst > 0 ? rankUnder(trace, root) : worst;
      this.counts[this.ranks[run]]++;
    }
    this.version = trace.version;
    return this;
  }

  private addRuns(count: number): void {
    if (count > this.ranks.length) {
      this.ranks = grown(this.ranks, count * 2);
      this.worstEndings = grown(this.worstEndings, count * 2);
    }
    this.counts[0] += count - this.runsRead;
    this.runsRead = count;
  }
}

const ledgers = new WeakMap<Store, Ledger>();

function ledgerOf(trace: Trace): Ledger {
  let ledger = ledgers.get(trace.store);
  if (!ledger) ledgers.set(trace.store, (ledger = new Ledger()));
  return ledger.catchUp(trace);
}

/** The verdict on the run that holds a span. */
export const verdictOf = (trace: Trace, span: number): Verdict =>
  VERDICTS[ledgerOf(trace).ranks[trace.store.spans.run[span]]];

/** Counts the runs by verdict. It is cheap to ask again as a trace grows. */
export function runCounts(trace: Trace): RunCounts {
  const [ok, unfinished, incomplete, failed, threw] = ledgerOf(trace).counts;
  const byVerdict = { ok, failed, threw, incomplete, unfinished };
  return { runs: trace.roots.length, failed: failed + threw, byVerdict };
}

/** Judges every chain as if it were a run of its own, in one pass over the trace. */
export function chainVerdicts(trace: Trace): (chain: number) => Verdict {
  const ranks = new Uint8Array(trace.size);
  // A child's number is above its parent's, so each has heard from all of its own by its turn.
  for (let span = trace.size - 1; span >= 0; span--) {
    const rank = (ranks[span] = Math.max(ranks[span], ownRank(trace, span)));
    const parent = trace.parent(span);
    if (parent !== NONE && rank > ranks[parent] && !isRetried(trace, span)) ranks[parent] = rank;
  }
  return (chain) => VERDICTS[ranks[chain]];
}
