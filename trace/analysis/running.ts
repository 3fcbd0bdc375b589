import type { Trace } from '../store/trace.js';
import { NONE } from '../store/vocabulary.js';

/** The unfinished spans that have no unfinished child, the latest to start first. */
export function runningSpans(trace: Trace, pid?: number): number[] {
  const outcomes = trace.store.spans.outcome.subarray(0, trace.size);
  const innermost = new Set<number>();
  for (let span = outcomes.indexOf(0); span >= 0; span = outcomes.indexOf(0, span + 1)) {
    if (pid !== undefined && trace.process(span).pid !== pid) continue;
    innermost.delete(trace.parent(span));
    innermost.add(span);
  }
  return [...innermost].sort((a, b) => trace.start(b) - trace.start(a) || b - a);
}

/** The span, its parent, and so on up to its root. */
export function stackOf(trace: Trace, span: number): number[] {
  const stack = [];
  for (; span !== NONE; span = trace.parent(span)) stack.push(span);
  return stack;
}
