import type { Trace } from '../store/trace.js';
import { stepStatistics, type StepStatistics } from './statistics.js';

/** A median must change by this factor, and by this many milliseconds over all calls, to count. */
const LEAST_FACTOR = 1.25;
const LEAST_MILLISECONDS = 1;
/** An ending that both sides have must change its share of the calls by this much. */
const LEAST_SHARE = 0.1;

/** A whole trace, or only the runs whose roots are `tops`. */
export interface Side {
  trace: Trace;
  tops?: readonly number[];
}

export interface StepComparison {
  /** `after`, or `before` if the step is gone. */
  step: StepStatistics;
  before?: StepStatistics;
  after?: StepStatistics;
  presence: 'added' | 'gone' | 'both';
  outcomeChanged: boolean;
  timeChange?: 'slower' | 'faster';
  isChanged: boolean;
}

/** Every step of either side, in the order of the second, with each that is gone where it was. */
export function compare(first: Side, second: Side): StepComparison[] {
  const [befores, afters] = [first, second].map(({ trace, tops }) => stepStatistics(trace, tops));
  const partners = paired(befores, afters);
  const kept = new Set(partners.values());

  const goneAfter = new Map<StepStatistics | undefined, StepComparison[]>();
  let gone: StepComparison[] = [];
  goneAfter.set(undefined, gone);
  for (const before of befores) {
    if (kept.has(before)) goneAfter.set(before, (gone = []));
    else gone.push({ step: before, before, presence: 'gone', ...ONE_SIDED });
  }

  const rows = afters.flatMap((after): StepComparison[] => {
    const before = partners.get(after);
    if (before) return [both(before, after), ...goneAfter.get(before)!];
    return [{ step: after, after, presence: 'added', ...ONE_SIDED }];
  });
  return [...goneAfter.get(undefined)!, ...rows];
}

const ONE_SIDED = { outcomeChanged: false, isChanged: true };

/** Edits move lines and machines move files, so a place only tells steps of one name apart. */
function paired(befores: StepStatistics[], afters: StepStatistics[]) {
  const identity = (row: StepStatistics) => [row.chain, row.phase, row.kind, row.name];
  const fileName = (row: StepStatistics) => row.location?.file.split(/[\\/]/).at(-1);
  const closestFirst = [
    (row: StepStatistics) => [fileName(row), row.location?.line, row.location?.column],
    (row: StepStatistics) => [fileName(row)],
    () => [],
  ];
  const partners = new Map<StepStatistics, StepStatistics>();
  for (const placeOf of closestFirst) {
    const keyOf = (row: StepStatistics) => JSON.stringify([identity(row), placeOf(row)]);
    const taken = new Set(partners.values());
    const free = new Map<string, StepStatistics[]>();
    for (const before of befores.filter((row) => !taken.has(row)).reverse()) {
      const key = keyOf(before);
      if (!free.get(key)?.push(before)) free.set(key, [before]);
    }
    for (const after of afters.filter((row) => !partners.has(row))) {
      const before = free.get(keyOf(after))?.pop();
      if (before) partners.set(after, before);
    }
  }
  return partners;
}

function both(before: StepStatistics, after: StepStatistics): StepComparison {
  const endings = new Set([...before.outcomes.keys(), ...after.outcomes.keys()]);
  const outcomeChanged = [...endings].some((ending) => {
    const [was, is] = [before, after].map(
      ({ outcomes, calls, skipped }) => (outcomes.get(ending) ?? 0) / (calls + skipped),
    );
    return was === 0 || is === 0 || Math.abs(was - is) >= LEAST_SHARE;
  });
  const timeChange = timeChangeOf(before, after);
  const isChanged = outcomeChanged || timeChange !== undefined;
  return { step: after, before, after, presence: 'both', outcomeChanged, timeChange, isChanged };
}

function timeChangeOf(before: StepStatistics, after: StepStatistics): StepComparison['timeChange'] {
  const isTimed = before.slowest >= 0 && after.slowest >= 0;
  const difference = Math.abs(after.median - before.median) * Math.min(before.calls, after.calls);
  if (!isTimed || difference < LEAST_MILLISECONDS) return undefined;
  if (after.median >= before.median * LEAST_FACTOR) return 'slower';
  return before.median >= after.median * LEAST_FACTOR ? 'faster' : undefined;
}
