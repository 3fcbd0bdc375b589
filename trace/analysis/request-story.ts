// The words on a request. Its `reason`, where it has one, is its framework's account of who answered.
import type { Trace } from '../store/trace.js';
import { isFailure, NONE } from '../store/vocabulary.js';
import { formatDuration } from '../wording.js';
import {
  afterRetries,
  caughtBy,
  endingOf,
  followThrow,
  named,
  owedBy,
  subject,
} from './phrases.js';
import { code, fromBackticks, type Words } from './sentence.js';
import { totalTime } from './time.js';
import { skipped, whatHappened } from './why-stopped.js';

/** How an account begins, if something threw. */
const THROW = /^(?:`.*?`|the framework) threw, (?:and )?/;
/** How it ends, if a step answered. */
const ANSWER = /(?:`|caught it and) answered$/;

const hasThrow = (trace: Trace, request: number) => THROW.test(trace.reason(request) ?? '');

/** Whether it is certain that this step wrote its request's answer. */
export function hasAnswered(trace: Trace, step: number): boolean {
  const request = trace.root(step);
  const reason = trace.reason(request);
  return trace.stoppedBy(request) === step && (reason === undefined || ANSWER.test(reason));
}

/** The words on a request that went well. */
export function answeredWell(trace: Trace, request: number): Words {
  const status = trace.status(request);
  const isByNobody = status && trace.stoppedBy(request) === NONE && !trace.reason(request);
  const answered = isByNobody
    ? [named(trace, request), ' was answered with ', code(status)]
    : capitalised(answer(trace, request));
  const time = formatDuration(totalTime(trace, request));
  return [...answered, ` in ${time}`, ...afterRetries(trace, request)];
}

/** The words on a request that did not, from its root cause to its answer. */
export function wentWrong(trace: Trace, request: number, cause: number, isLive: boolean): Words {
  if (cause === request) {
    if (!trace.error(request)) return capitalised(answer(trace, request));
    const who = hasThrow(trace, request) ? 'The framework' : named(trace, request);
    return [who, ' ', ...endingOf(trace, request), '; ', ...answer(trace, request, true)];
  }
  const outcome = trace.outcome(cause);
  if (!isFailure(outcome) && outcome !== 'incomplete') return endedAt(trace, request, cause);

  const { rethrow, catcher } = followThrow(trace, cause, request);
  const told = [...whatHappened(trace, cause), ...rethrow];
  const caught = [...told, ...caughtBy(trace, catcher)];
  if (!trace.isFinished(request)) return [...caught, `; nothing ${isLive ? 'has ' : ''}answered`];
  const ending = answer(trace, request, outcome === 'threw');
  const isCatcherInAccount =
    catcher !== NONE && trace.chain(catcher) === request && hasThrow(trace, request);
  if (catcher === NONE || isCatcherInAccount) return [...told, '; ', ...ending];
  const isByCatcher = hasAnswered(trace, catcher) && trace.outcome(request) !== 'incomplete';
  return isByCatcher ? [...caught, ' and', ...ending.slice(1)] : [...caught, ', and ', ...ending];
}

/** Nothing failed but the request: a step refused it, or kept it waiting until its client left. */
function endedAt(trace: Trace, request: number, step: number): Words {
  const who = subject(trace, step);
  if (trace.outcome(request) === 'incomplete') {
    const wasRunning = !trace.isFinished(step) || trace.end(step) > trace.end(request);
    if (!wasRunning) return [...who, ' was the last step to run, and ', ...answer(trace, request)];
    const owed = owedBy(trace, step) ?? 'not ended';
    return [...who, ...fromBackticks(` had ${owed} when the connection closed`)];
  }
  const ending = answer(trace, request);
  if (typeof ending[0] !== 'string' && ending[0].span === step) {
    return [
      ...who,
      ...ending.slice(1),
      ...(hasAnswered(trace, step) ? skipped(trace, request) : []),
    ];
  }
  const isEarly = trace.stoppedBy(trace.chain(step)) === step;
  const deed = isEarly ? 'did not call `next`' : 'was the last step to run';
  return [...who, ...fromBackticks(` ${deed}, and `), ...ending];
}

/** Who answered a request, and with what. If that is a step, its name is the first word. */
function answer(trace: Trace, request: number, isThrowTold = false): Words {
  const outcome = trace.outcome(request);
  const status = trace.status(request);
  const reason = trace.reason(request);
  const answerer = trace.stoppedBy(request);
  if (outcome === 'incomplete') return ['the connection closed before the answer was complete'];
  if (!status) return [named(trace, request), outcome === 'ok' ? ' ended ok' : ' failed'];
  if (reason !== undefined) {
    const account = withSteps(trace, request, isThrowTold ? reason.replace(THROW, '') : reason);
    return [...account, ANSWER.test(reason) ? ' ' : ', so the answer was ', code(status)];
  }
  if (answerer === NONE) return ['the answer was ', code(status)];
  return [named(trace, answerer), ' answered ', code(status)];
}

/** An account, with each name of a step standing for that step. */
function withSteps(trace: Trace, request: number, account: string): Words {
  const steps = new Map<string, number>();
  for (let span = request; span !== NONE; span = trace.next(span, request)) {
    const hasRun = trace.chain(span) === request && trace.outcome(span) !== 'skipped';
    if (hasRun) steps.set(trace.name(span), span);
  }
  const answerer = trace.stoppedBy(request);
  if (answerer !== NONE) steps.set(trace.name(answerer), answerer);
  return fromBackticks(account)
    .filter((word) => word !== '')
    .map((word) => (typeof word === 'string' ? word : code(word.text, steps.get(word.text))));
}

function capitalised([first, ...rest]: Words): Words {
  return [
    typeof first === 'string' ? first.replace(/^./, (letter) => letter.toUpperCase()) : first,
    ...rest,
  ];
}
