import { builtin } from './builtins.js';

type Timers = Pick<typeof import('node:timers'), 'setImmediate' | 'setTimeout'>;

/** Less than this is the ordinary cost of a span, and is not worth keeping account of. */
const LEAST_COUNTED_MS = 1;

let clock: (() => number) | undefined;
let timers: Timers | undefined;
let spent = 0;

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
    if (took >= LEAST_COUNTED_MS) spent = spentBefore + took;
  }
}

/** The milliseconds of all such work so far. */
export const ownTime = (): number => spent;
