import type { Trace } from '../store/trace.js';
import { NONE } from '../store/vocabulary.js';
import { paired } from './pairing.js';
import { Statistics, type StepStatistics } from './statistics.js';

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
export class Comparison {
  size = 0;
  private readonly befores: Statistics;
  private readonly afters: Statistics;
  /** By position: a row of the second side, or `~row` of the first if the step is gone. */
  private readonly order: Int32Array;
  private readonly partners: Int32Array;

  constructor(first: Side, second: Side) {
    const befores = (this.befores = new Statistics(first.trace, first.tops));
    const afters = (this.afters = new Statistics(second.trace, second.tops));
    this.partners = paired(befores, afters);
    this.order = new Int32Array(befores.size + afters.size);
    const isKept = new Uint8Array(befores.size);
    for (const partner of this.partners) if (partner !== NONE) isKept[partner] = 1;
    const addGoneFrom = (row: number) => {
      for (; row < befores.size && !isKept[row]; row++) this.order[this.size++] = ~row;
    };
    addGoneFrom(0);
    this.partners.forEach((partner, row) => {
      this.order[this.size++] = row;
      if (partner !== NONE) addGoneFrom(partner + 1);
    });
  }

  /** Made on each call, as a row of statistics is. */
  at(position: number): StepComparison {
    const row = this.order[position];
    if (row < 0) {
      const before = this.befores.at(~row);
      return { step: before, before, presence: 'gone', outcomeChanged: false, isChanged: true };
    }
    const after = this.afters.at(row);
    if (this.partners[row] !== NONE) return both(this.befores.at(this.partners[row]), after);
    return { step: after, after, presence: 'added', outcomeChanged: false, isChanged: true };
  }
}

/** Every row of a comparison at once. */
export function compare(first: Side, second: Side): StepComparison[] {
  const comparison = new Comparison(first, second);
  return Array.from({ length: comparison.size }, (_, position) => comparison.at(position));
}

function haveOutcomesChanged(before: StepStatistics, after: StepStatistics): boolean {
  if (before.outcomes === after.outcomes) return false;
  const endings = new Set([...before.outcomes.keys(), ...after.outcomes.keys()]);
  return [...endings].some((ending) => {
    const [was, is] = [before, after].map(
      ({ outcomes, calls, skipped }) => (outcomes.get(ending) ?? 0) / (calls + skipped),
    );
    return was === 0 || is === 0 || Math.abs(was - is) >= LEAST_SHARE;
  });
}

function both(before: StepStatistics, after: StepStatistics): StepComparison {
  const outcomeChanged = haveOutcomesChanged(before, after);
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
