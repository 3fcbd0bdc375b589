import type { Trace } from '../store/trace.js';
import { NONE } from '../store/vocabulary.js';

/** Spans by when they started. Of two that started together, a parent comes first. */
export function inStartOrder(trace: Trace, spans: Iterable<number>): number[] {
  const { start } = trace.store.spans;
  return [...spans].sort((a, b) => start[a] - start[b] || a - b);
}

export function* spansUnder(trace: Trace, tops: Iterable<number>): Generator<number> {
  for (const top of tops) {
    for (let span = top; span !== NONE; span = trace.next(span, top)) yield span;
  }
}

/** The given roots by their process. A process that has none is left out. */
export function rootsByProcess(trace: Trace, roots = trace.roots) {
  const groups = trace.store.processes.map((process) => ({ process, roots: [] as number[] }));
  for (const root of roots) groups[trace.process(root).index].roots.push(root);
  return groups.filter((group) => group.roots.length > 0);
}

/** Nanoseconds on the trace's clock when the first process that has spans began. */
export function earliestOrigin(trace: Trace): number {
  return rootsByProcess(trace).reduce(
    (least, { process }) => Math.min(least, process.offset),
    Infinity,
  );
}

/** Whether its spans come from processes of more than one name. */
export function hasSeveralServices({ processes }: Trace): boolean {
  const titles = processes.filter(({ spanCount }) => spanCount > 0).map(({ title }) => title);
  return new Set(titles).size > 1;
}
