import type { Trace } from '../store/trace.js';
import { NONE } from '../store/vocabulary.js';

/** The spans that a run waited for: making any other faster would not end it sooner. */
export interface CriticalPath {
  has(span: number): boolean;
  /** When the span itself, and none of its children, was what the run waited for. */
  segments(span: number): [from: number, to: number][];
}

/**
 * Works back from the end of `top`: it waited for the child that ended last, before that for the
 * one that ended last before that child began, and so on, and likewise inside each of those.
 */
export function criticalPath(trace: Trace, top: number): CriticalPath {
  const { spans } = trace.store;
  const marks = new Uint8Array(spans.runLastSpan[spans.run[top]] - top + 1);
  /** A child that outlives its parent counts only until the parent ends. */
  const cutShort = new Map<number, number>();
  const has = (span: number) => marks[span - top] === 1;
  const endOf = (span: number) => cutShort.get(span) ?? trace.end(span);

  function markChildren(span: number): void {
    const start = trace.start(span);
    const end = endOf(span);
    let waitingUntil = end;
    for (const child of lastEndingFirst(trace, span)) {
      const childEnd = Math.min(trace.end(child), end);
      const isInTime = childEnd <= waitingUntil && childEnd >= start && trace.start(child) <= end;
      if (!isInTime || trace.outcome(child) === 'skipped') continue;
      marks[child - top] = 1;
      if (childEnd < trace.end(child)) cutShort.set(child, childEnd);
      waitingUntil = trace.start(child);
    }
  }

  marks[0] = 1;
  // A parent's number is below its children's, so each is marked before its turn comes.
  for (let span = top; span < top + marks.length; span++) {
    if (has(span) && trace.firstChild(span) !== NONE) markChildren(span);
  }

  function segments(span: number): [number, number][] {
    if (!has(span)) return [];
    const gaps: [number, number][] = [];
    let from = trace.start(span);
    for (let child = trace.firstChild(span); child !== NONE; child = trace.nextSibling(child)) {
      if (!has(child)) continue;
      if (trace.start(child) > from) gaps.push([from, trace.start(child)]);
      from = Math.max(from, endOf(child));
    }
    if (endOf(span) > from) gaps.push([from, endOf(span)]);
    return gaps;
  }

  return { has, segments };
}

function lastEndingFirst(trace: Trace, span: number): number[] {
  const children = trace.children(span).reverse();
  const isSorted = children.every(
    (child, at) => at === 0 || trace.end(child) <= trace.end(children[at - 1]),
  );
  return isSorted ? children : children.sort((a, b) => trace.end(b) - trace.end(a));
}
