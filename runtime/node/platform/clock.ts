import { builtin } from './builtins.js';

type Timers = Pick<typeof import('node:timers'), 'setImmediate' | 'setTimeout'>;

/** Less than this is the ordinary cost of a span, and is not worth keeping account of. */
const LEAST_COUNTED_MS = 1;
const PIECES_REMEMBERED = 64;

let clock: (() => number) | undefined;
let timers: Timers | undefined;
let spent = 0;
/** The latest pieces of work, in the order that they ended. */
const pieces: { began: number; spentBefore: number }[] = [];

/** The real `performance.now`, though a test may have replaced the global or spied on the method. */
export function realClock(): () => number {
  if (clock) return clock;
  const { performance } = builtin('node:perf_hooks');
  const prototype = Object.getPrototypeOf(performance) as { now?: () => number };
  return (clock = prototype.now?.bind(performance) ?? performance.now.bind(performance));
}

/** Node's timers as they were at the first call. */
export const realTimers = (): Timers => (timers ??= { ...builtin('node:timers') });

/** Does slow work that is the tracer's own, and that no step is to be charged for. */
export function inOwnTime<Value>(work: () => Value): Value {
  const now = realClock();
  const [began, spentBefore] = [now(), spent];
  try {
    return work();
  } finally {
    const took = now() - began;
    if (took >= LEAST_COUNTED_MS) {
      spent = spentBefore + took;
      if (pieces.push({ began, spentBefore }) > PIECES_REMEMBERED) pieces.shift();
    }
  }
}

/** The milliseconds of all such work so far, or up to the recent time `until`. */
export function ownTime(until?: number): number {
  if (until === undefined) return spent;
  return pieces.find(({ began }) => began >= until)?.spentBefore ?? spent;
}
