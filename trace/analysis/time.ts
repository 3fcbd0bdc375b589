import type { Trace } from '../store/trace.js';
import { NONE } from '../store/vocabulary.js';

function pausedBetween(trace: Trace, span: number, from: number, to: number): number {
  const { pauses } = trace.store;
  return pauses.all.length === 0 ? 0 : pauses.between(trace.process(span).pid, from, to);
}

/** Milliseconds of a span that its process spent stopped in a debugger. */
export function pausedTime(trace: Trace, span: number): number {
  return pausedBetween(trace, span, trace.start(span), trace.end(span));
}

/** Milliseconds from a span's start to its end, with pauses left out. */
export function totalTime(trace: Trace, span: number): number {
  return Math.max(0, trace.duration(span) - pausedTime(trace, span));
}

/** The part of a span's total time when none of its children ran. They may overlap, or outlive it. */
export function selfTime(trace: Trace, span: number): number {
  if (trace.firstChild(span) === NONE) return totalTime(trace, span);
  const end = trace.end(span);
  let coveredUntil = trace.start(span);
  let self = 0;
  // Children are in the order that they started.
  for (let child = trace.firstChild(span); coveredUntil < end; child = trace.nextSibling(child)) {
    const gapEnd = child === NONE ? end : Math.min(trace.start(child), end);
    if (gapEnd > coveredUntil) {
      self += gapEnd - coveredUntil - pausedBetween(trace, span, coveredUntil, gapEnd);
    }
    if (child === NONE) break;
    coveredUntil = Math.max(coveredUntil, trace.end(child));
  }
  return Math.max(0, self);
}

/** By nearest rank, so it is a time that was measured. 0 if there are none. */
export function percentile(sorted: Float64Array, share: number): number {
  return sorted.length === 0 ? 0 : sorted[Math.ceil(sorted.length * share) - 1];
}

export function median(sorted: Float64Array): number {
  const { length } = sorted;
  return length === 0 ? 0 : (sorted[(length - 1) >> 1] + sorted[length >> 1]) / 2;
}
