import type { Trace } from '../store/trace.js';
import { isFailure, NONE } from '../store/vocabulary.js';
import { formatDuration } from '../wording.js';
import { culpritOf } from './culprit.js';
import { afterRetries, catchers, endingOf, named, owedBy, stillIn, subject } from './phrases.js';
import { isRequest, rootCause } from './root-cause.js';
import { code, explained, fromBackticks, type Explanation, type Words } from './sentence.js';
import { totalTime } from './time.js';
import { verdictOf } from './verdict.js';
import { deedOf, howItEnded, skipped, whyStopped } from './why-stopped.js';

/** How a framework's account of a request begins, if something threw. */
const THROW_IN_REASON = /^(?:`(.*?)`|the framework) threw, (?:and )?/;
/** How it ends, if a step answered. */
const ANSWER_IN_REASON = /(?:`|caught it and) answered$/;

/** One sentence on a whole run. It leads with the root cause, and says who caught it and how the run ended. */
export function explainRun(trace: Trace, root: number, isLive = false): Explanation {
  const cause = rootCause(trace, root);
  if (cause !== NONE && verdictOf(trace, root) === 'unfinished' && !trace.isFinished(cause)) {
    return explained(stillIn(trace, cause, isLive), cause);
  }
  if (isRequest(trace, root)) {
    if (cause !== NONE) return explained(failedRequest(trace, root, cause, isLive), cause);
    const time = ` in ${formatDuration(totalTime(trace, root))}`;
    const status = trace.status(root);
    const isByNobody = trace.stoppedBy(root) === NONE && !trace.reason(root) && status;
    const answered = isByNobody
      ? [named(trace, root), ' was answered with ', code(status)]
      : answer(trace, root);
    const words = [...answered, time, ...afterRetries(trace, root)];
    return explained(capitalised(words), trace.stoppedBy(root));
  }
  const isOwn = cause === root || (trace.chain(cause) === root && cause === culpritOf(trace, root));
  if (cause === NONE || (isOwn && trace.kind(root) !== 'external'))
    return whyStopped(trace, root, isLive);
  if (cause === root) return explained(whatHappened(trace, root), root);
  const caught = catchers(trace, cause, root);
  const end = aftermath(trace, root, cause, caught.catcher, isLive);
  return explained([...whatHappened(trace, cause), ...caught.words, ...end], cause);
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

/** A throw skips all that follows, which needs no saying. After a failure the policy decides. */
function whatHappened(trace: Trace, cause: number): Words {
  const chain = trace.chain(cause);
  const isOurs = chain !== NONE && chain !== cause && trace.kind(cause) !== 'external';
  if (!isOurs || isRequest(trace, chain))
    return [...subject(trace, cause), ' ', ...endingOf(trace, cause)];
  const passedOver = trace.outcome(cause) === 'threw' ? [] : skipped(trace, chain);
  return [...subject(trace, cause), ' ', ...deedOf(trace, chain, cause), ...passedOver];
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

function failedRequest(trace: Trace, request: number, cause: number, isLive: boolean): Words {
  const outcome = trace.outcome(cause);
  if (cause === request) {
    const refusal = trace.error(request) && THROW_IN_REASON.test(trace.reason(request) ?? '');
    if (refusal)
      return [
        'The framework ',
        ...endingOf(trace, request),
        '; ',
        ...answer(trace, request, cause),
      ];
    if (trace.error(request))
      return [...whatHappened(trace, request), '; ', ...answer(trace, request)];
    return capitalised(answer(trace, request));
  }
  if (
    trace.outcome(request) === 'incomplete' &&
    (!trace.isFinished(cause) || trace.end(cause) > trace.end(request))
  ) {
    const state = fromBackticks(` had ${owedBy(trace, cause) ?? 'not ended'}`);
    if (!isFailure(outcome))
      return [...subject(trace, cause), ...state, ' when the connection closed'];
  }
  if (!isFailure(outcome) && outcome !== 'incomplete') return turnedAway(trace, request, cause);

  const { words, catcher } = catchers(trace, cause, request);
  const told = [...whatHappened(trace, cause), ...words];
  if (!trace.isFinished(request))
    return [...told, isLive ? '; nothing has answered' : '; nothing answered'];
  const isByCatcher = catcher !== NONE && catcher === trace.stoppedBy(request);
  if (isByCatcher) return [...told, ' and answered ', code(trace.status(request) ?? '')];
  // A framework's account names the same catcher, and knows more.
  const isRetold =
    THROW_IN_REASON.test(trace.reason(request) ?? '') &&
    (catcher === NONE || trace.chain(catcher) === request);
  if (isRetold && catcher !== NONE) told.splice(-3);
  return [
    ...told,
    catcher === NONE || isRetold ? '; ' : ', and ',
    ...answer(trace, request, cause),
  ];
}

/** Nothing failed but the request: a step chose to refuse it. */
function turnedAway(trace: Trace, request: number, step: number): Words {
  const reason = trace.reason(request);
  if (step === trace.stoppedBy(request)) {
    const [, ...deed] =
      reason?.startsWith(`\`${trace.name(step)}\` `) === false
        ? []
        : answer(trace, request).filter(Boolean);
    if (deed.length === 0) return capitalised(answer(trace, request));
    return [...subject(trace, step), ...deed, ...passedOver(trace, request)];
  }
  const isEarly = trace.stoppedBy(trace.chain(step)) === step;
  const deed = fromBackticks(isEarly ? ' did not call `next`' : ' was the last step to run');
  return [...subject(trace, step), ...deed, ', and ', ...answer(trace, request)];
}

/** A framework's skipped steps all share the one cause. */
const passedOver = (trace: Trace, request: number): Words =>
  ANSWER_IN_REASON.test(trace.reason(request) ?? '') ? skipped(trace, request) : [];

/** Who answered a request, and with what. A throw at or above `told` has been told of already. */
function answer(trace: Trace, request: number, told = NONE): Words {
  if (trace.outcome(request) === 'incomplete')
    return ['the connection closed before the answer was complete'];
  const status = code(trace.status(request) ?? '');
  const answerer = trace.stoppedBy(request);
  let reason = trace.reason(request);
  if (reason === undefined) {
    if (!status.text)
      return [named(trace, request), ` ended ${trace.outcome(request) === 'ok' ? 'ok' : 'badly'}`];
    return answerer === NONE
      ? ['the answer was ', status]
      : [named(trace, answerer), ' answered ', status];
  }
  const isThrowTold = told === request || (told !== NONE && trace.outcome(told) === 'threw');
  if (isThrowTold) reason = reason.replace(THROW_IN_REASON, '');
  const words = withSteps(trace, request, reason);
  return [...words, ANSWER_IN_REASON.test(reason) ? ' ' : ', so the answer was ', status];
}

/** A request's reason, with each name of a step standing for that step. */
function withSteps(trace: Trace, request: number, reason: string): Words {
  const steps = new Map<string, number>();
  for (let span = request; span !== NONE; span = trace.next(span, request)) {
    if (trace.chain(span) === request && trace.outcome(span) !== 'skipped')
      steps.set(trace.name(span), span);
  }
  return fromBackticks(reason).map((word) =>
    typeof word === 'string' ? word : code(word.text, steps.get(word.text)),
  );
}

function capitalised([first, ...rest]: Words): Words {
  return [
    typeof first === 'string' ? first.charAt(0).toUpperCase() + first.slice(1) : first,
    ...rest,
  ];
}
