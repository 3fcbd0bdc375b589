import type { Trace } from '../store/trace.js';
import { NONE } from '../store/vocabulary.js';
import { culpritOf } from './culprit.js';
import { caughtBy, followThrow, named, stillIn, subject } from './phrases.js';
import { answeredWell, wentWrong } from './request-story.js';
import { isRequest, rootCause } from './root-cause.js';
import { code, explained, type Explanation, type Words } from './sentence.js';
import { verdictOf } from './verdict.js';
import { howItEnded, whatHappened, whyStopped } from './why-stopped.js';

/** One sentence on a whole run. It leads with the root cause, and says who caught it and how the run ended. */
export function explainRun(trace: Trace, root: number, isLive = false): Explanation {
  const cause = rootCause(trace, root);
  if (cause !== NONE && verdictOf(trace, root) === 'unfinished' && !trace.isFinished(cause)) {
    return explained(stillIn(trace, cause, isLive), cause);
  }
  if (isRequest(trace, root)) {
    if (cause === NONE) return explained(answeredWell(trace, root), trace.stoppedBy(root));
    return explained(wentWrong(trace, root, cause, isLive), cause);
  }
  const isOwn = cause === root || (trace.chain(cause) === root && cause === culpritOf(trace, root));
  if (cause === NONE || (isOwn && trace.kind(root) !== 'external'))
    return whyStopped(trace, root, isLive);
  if (cause === root) return explained(whatHappened(trace, root), root);
  const { rethrow, catcher } = followThrow(trace, cause, root);
  const told = [...whatHappened(trace, cause), ...rethrow, ...caughtBy(trace, catcher)];
  return explained([...told, ...aftermath(trace, root, cause, catcher, isLive)], cause);
}

/** One sentence on a step that the debugger holds as it returns a failure, which the trace has yet to hear of. */
export function explainPause(
  trace: Trace,
  step: number,
  { outcome, status }: { outcome: 'failed' | 'again'; status?: string },
): Explanation {
  const deed = outcome === 'again' ? ' is asking for a retry' : ' is failing';
  const detail = status === undefined ? [] : [' with ', code(status)];
  return explained(['Paused: ', ...subject(trace, step), deed, ...detail], step);
}

/** How a run that is no request ended, after a cause inside it. */
function aftermath(
  trace: Trace,
  root: number,
  cause: number,
  catcher: number,
  isLive: boolean,
): Words {
  const outcome = trace.outcome(root);
  const name = named(trace, root);
  if (outcome === 'unfinished')
    return ['; ', name, isLive ? ' is still running' : ' had not ended when the trace stopped'];
  if (outcome === 'ok') return [catcher === NONE ? '; ' : ', and ', name, ' still ended ok'];
  if (outcome === 'threw' && trace.outcome(cause) === 'threw' && catcher === NONE) {
    return trace.kind(root) === 'external'
      ? ['; ', name, ' threw too']
      : ['; no step of ', name, ' caught it'];
  }
  const culprit = trace.kind(root) === 'external' ? NONE : culpritOf(trace, root);
  return ['; then ', ...howItEnded(trace, root, culprit)];
}
