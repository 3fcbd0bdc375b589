import { NONE, totalTime, type Trace } from '../../../trace/index.js';

/** Lines of a source file, such as those of one chain. */
interface SourceRange {
  label: string;
  file: string;
  firstLine: number;
  lastLine: number;
}

type RunTest = (trace: Trace, root: number) => boolean;

export const hasFailed: RunTest = (trace, root) =>
  trace.outcome(root) === 'failed' || trace.outcome(root) === 'threw';

export const OUTCOME_FILTERS = {
  Failed: hasFailed,
  Threw: (trace, root) => trace.outcome(root) === 'threw',
  Retried: (trace, root) => trace.runRetries(root) > 0,
  Incomplete: (trace, root) => trace.outcome(root) === 'incomplete',
  Unfinished: (trace, root) => !trace.isFinished(root),
  Ok: (trace, root) => trace.outcome(root) === 'ok',
} satisfies Record<string, RunTest>;

/** What a run must be to be listed. What is absent does not matter. */
export interface Filter {
  text?: string;
  outcome?: keyof typeof OUTCOME_FILTERS;
  /** Milliseconds. */
  shortest?: number;
  source?: SourceRange;
}

function someSpan(test: (trace: Trace, span: number) => boolean): RunTest {
  return (trace, root) => {
    let span = root;
    while (span !== NONE && !test(trace, span)) span = trace.next(span, root);
    return span !== NONE;
  };
}

function mentions(word: string): RunTest {
  // A million spans share a few dozen names.
  const known = new Map<string | undefined, boolean>();
  function holdsWord(text: string | undefined) {
    if (text === undefined) return false;
    let holds = known.get(text);
    if (holds === undefined) known.set(text, (holds = text.toLowerCase().includes(word)));
    return holds;
  }
  return someSpan(
    (trace, span) =>
      holdsWord(trace.name(span)) ||
      holdsWord(trace.status(span)) ||
      holdsWord(trace.error(span)?.name) ||
      holdsWord(trace.error(span)?.message),
  );
}

function passesThrough({ file, firstLine, lastLine }: SourceRange): RunTest {
  return someSpan((trace, span) => {
    const place = trace.location(span);
    return place?.file === file && place.line >= firstLine && place.line <= lastLine;
  });
}

/** The tests that a run must pass, the cheapest first. Each word of the text must be somewhere in it. */
export function testsOf({ text = '', outcome, shortest, source }: Filter): RunTest[] {
  const tests: RunTest[] = [];
  if (outcome) tests.push(OUTCOME_FILTERS[outcome]);
  if (shortest) tests.push((trace, root) => totalTime(trace, root) >= shortest);
  if (source) tests.push(passesThrough(source));
  return [...tests, ...(text.toLowerCase().match(/\S+/g) ?? []).map(mentions)];
}
