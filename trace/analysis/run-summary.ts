import type { Trace } from '../store/trace.js';
import { NONE } from '../store/vocabulary.js';
import { outcomeWord } from '../wording.js';
import { deepestCause, hasTimedOut, headline } from './phrases.js';
import { hasAnswered } from './request-story.js';
import { isRequest, rootCause } from './root-cause.js';
import { verdictOf, type Verdict } from './verdict.js';

/** A label is looked for this far into a run. One further in is of a detail, not of the run. */
const MOST_SEARCHED = 200;

/** A run as one row of a list, as in `POST /orders  422  checkout failed: card_declined`. */
export interface RunSummary {
  verdict: Verdict;
  title: string;
  /** A request's status code, or `closed`. */
  code?: string;
  /** The root cause in a few words. A run that went well has none. */
  cause?: string;
  /** What else tells it from other runs: a label inside it, or the name of a chain whose label is the title. */
  note?: string;
}

/** What a run is called: its method and path, or its label, such as a test's name, or its chain's name. */
export const runTitle = (trace: Trace, root: number): string =>
  (isRequest(trace, root) ? undefined : trace.label(root)) || trace.name(root);

/** What a list of runs says of one. */
export function runSummary(trace: Trace, root: number, isLive = false): RunSummary {
  const title = runTitle(trace, root);
  const cause = rootCause(trace, root);
  return {
    verdict: verdictOf(trace, root),
    title,
    code: isRequest(trace, root) ? trace.status(root) : undefined,
    cause: cause === NONE ? undefined : inBrief(trace, root, cause, isLive),
    note: title === trace.name(root) ? firstLabel(trace, root) : trace.name(root),
  };
}

function firstLabel(trace: Trace, root: number): string | undefined {
  for (let span = root, seen = 0; span !== NONE && seen < MOST_SEARCHED; seen++) {
    const label = trace.label(span);
    if (label && label !== trace.name(root)) return label;
    span = trace.next(span, root);
  }
  return undefined;
}

function inBrief(trace: Trace, root: number, cause: number, isLive: boolean): string | undefined {
  const outcome = trace.outcome(cause);
  const name = trace.name(cause);
  const error = trace.error(cause);
  if (hasTimedOut(trace, cause)) return `${name} timed out`;
  if (error || outcome === 'threw') {
    return [cause !== root && name, 'threw', error && headline(deepestCause(error))]
      .filter(Boolean)
      .join(' ');
  }
  if (isRequest(trace, root)) {
    if (cause === root)
      return trace.isFinished(root)
        ? trace.reason(root)?.replaceAll('`', '')
        : outcomeWord(outcome, isLive);
    if (outcome === 'unfinished' || (outcome === 'ok' && trace.outcome(root) === 'incomplete')) {
      return `${isLive && !trace.isFinished(root) ? 'waiting in' : 'no answer from'} ${name}`;
    }
    if (outcome === 'ok')
      return hasAnswered(trace, cause) ? `${name} answered` : `ended at ${name}`;
  }
  if (outcome === 'unfinished') return outcomeWord(outcome, isLive);
  // A chain says what kind of work failed, which a hook's name may not.
  const isOurs = trace.kind(cause) !== 'external' && trace.chain(cause) !== NONE;
  const failed = isOurs && !isRequest(trace, trace.chain(cause)) ? trace.chain(cause) : cause;
  const ended = trace.outcome(failed) === 'ok' || !trace.isFinished(failed) ? cause : failed;
  const status = trace.status(ended);
  if (failed === root) return [trace.outcome(ended), status].filter(Boolean).join(' ');
  return `${trace.name(failed)} ${trace.outcome(ended)}${status === undefined ? '' : `: ${status}`}`;
}
