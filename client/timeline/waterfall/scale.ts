import { NONE, type Trace } from '../../../trace/index.js';

/** A run that has not ended leaves this share of the width to its running steps. */
const OPEN_END = 0.15;
/** With equal widths, the width of what lies between two steps, in steps. */
const GAP = 0.1;

/** Where a run's spans lie, as fractions of its whole width. */
export interface Scale {
  left(span: number): number;
  right(span: number): number;
  at(time: number): number;
  /** The milliseconds that the whole width stands for, if it is to scale. */
  extent?: number;
}

/** Milliseconds from the start of a run to a time, with pauses left out. */
export function elapsed(trace: Trace, root: number, time: number) {
  const start = trace.start(root);
  return time - start - trace.store.pauses.between(trace.process(root).pid, start, time);
}

/** Width in proportion to time. A pause takes none, or one breakpoint would crush all else. */
export function timeScale(trace: Trace, root: number): Scale {
  const length = elapsed(trace, root, trace.runLatest(root)) || 1e-6;
  const extent = trace.isFinished(root) ? length : length / (1 - OPEN_END);
  const at = (time: number) => elapsed(trace, root, time) / extent;
  return {
    extent,
    at,
    left: (span) => at(trace.start(span)),
    right: (span) => (trace.isFinished(span) ? at(trace.end(span)) : 1),
  };
}

/** Each start and end in a run, in order. A start is its span, and an end is `~span`. */
function edgesOf(trace: Trace, root: number, timeOf: (edge: number) => number) {
  const edges = new Int32Array(2 * trace.runSize(root));
  let count = 0;
  for (let span = root; span !== NONE;) {
    edges[count++] = span;
    const next = trace.next(span, root);
    const stillOpen = next === NONE ? NONE : trace.parent(next);
    for (; span !== stillOpen; span = trace.parent(span)) edges[count++] = ~span;
    span = next;
  }
  // The walk gives the order of spans with equal times, such as those that were skipped.
  const isSorted = edges.every((edge, at) => at === 0 || timeOf(edges[at - 1]) <= timeOf(edge));
  return isSorted ? edges : Int32Array.from([...edges].sort((a, b) => timeOf(a) - timeOf(b) || 0));
}

/** The same width for every innermost step and retry delay. Order and overlap are kept. */
export function equalScale(trace: Trace, root: number): Scale {
  const endOf = (span: number) => (trace.isFinished(span) ? trace.end(span) : Infinity);
  const timeOf = (edge: number) => (edge < 0 ? endOf(~edge) : trace.start(edge));
  const edges = edgesOf(trace, root, timeOf);
  const lastSpan = edges.reduce((last, edge) => Math.max(last, edge));
  const lefts = new Float64Array(lastSpan - root + 1);
  const rights = new Float64Array(lefts.length);

  let width = 0;
  for (const edge of edges) {
    if (edge < 0) {
      rights[~edge - root] = width;
      width += GAP;
    } else {
      if (trace.delay(edge) > 0) width += 1;
      lefts[edge - root] = width;
      width += trace.firstChild(edge) === NONE ? 1 : GAP;
    }
  }
  width -= GAP;

  const left = (span: number) => lefts[span - root] / width;
  const right = (span: number) => rights[span - root] / width;
  const placeOf = (edge: number) => (edge < 0 ? right(~edge) : left(edge));

  function at(time: number) {
    let low = 0;
    for (let high = edges.length - 1; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (timeOf(edges[middle]) <= time) low = middle;
      else high = middle;
    }
    const [before, after] = [edges[low], edges[low + 1]];
    const share = (time - timeOf(before)) / (timeOf(after) - timeOf(before)) || 0;
    return placeOf(before) + Math.min(1, share) * (placeOf(after) - placeOf(before));
  }

  return { left, right, at };
}
