import {
  isFailed,
  NONE,
  rootCause,
  totalTime,
  verdictOf,
  type Search,
  type Trace,
} from '../../../trace/index.js';

/** Lines of a source file, such as those of one chain. */
interface SourceRange {
  label: string;
  file: string;
  firstLine: number;
  lastLine: number;
}

type RunTest = (trace: Trace, root: number) => boolean;

export const hasFailed: RunTest = (trace, root) => isFailed(verdictOf(trace, root));

export const OUTCOME_FILTERS = {
  Failed: hasFailed,
  // A request fails, and does not throw, when one of its framework's steps throws.
  Threw: (trace, root) =>
    verdictOf(trace, root) === 'threw' ||
    (hasFailed(trace, root) && trace.outcome(rootCause(trace, root)) === 'threw'),
  Retried: (trace, root) => trace.runRetries(root) > 0,
  Incomplete: (trace, root) => verdictOf(trace, root) === 'incomplete',
  Unfinished: (trace, root) => !trace.isFinished(root) || verdictOf(trace, root) === 'unfinished',
  Ok: (trace, root) => verdictOf(trace, root) === 'ok',
} satisfies Record<string, RunTest>;

/** What a run must be to be listed. What is absent does not matter. */
export interface Filter {
  text?: string;
  outcome?: keyof typeof OUTCOME_FILTERS;
  /** Milliseconds. */
  shortest?: number;
  source?: SourceRange;
}

function passesThrough({ file, firstLine, lastLine }: SourceRange): RunTest {
  return (trace, root) => {
    for (let span = root; span !== NONE; span = trace.next(span, root)) {
      const place = trace.location(span);
      if (place?.file === file && place.line >= firstLine && place.line <= lastLine) return true;
    }
    return false;
  };
}

/** The tests that a run must pass, the cheapest first. `search` stands for the filter's text. */
export function testsOf({ outcome, shortest, source }: Filter, search: Search): RunTest[] {
  const tests: RunTest[] = [];
  if (outcome) tests.push(OUTCOME_FILTERS[outcome]);
  if (shortest) tests.push((trace, root) => totalTime(trace, root) >= shortest);
  if (source) tests.push(passesThrough(source));
  if (!search.isEmpty) tests.push((trace, root) => search.matchesIn(trace, root) !== undefined);
  return tests;
}
