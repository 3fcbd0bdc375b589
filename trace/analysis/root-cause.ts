import type { SourceLocation, SpanError } from '../../runtime/tracing/span.js';
import type { Trace } from '../store/trace.js';
import { isFailure, NONE } from '../store/vocabulary.js';
import { culpritOf, firstThrower, isMiddlewareList, threwTheSame } from './culprit.js';
import { stackOf } from './running.js';
import { stackFrames } from './stack-frames.js';
import { isJudged, outermost, verdictOf } from './verdict.js';

const LEAST_SERVER_ERROR = 500;
const DEPENDENCY = /[\\/]node_modules[\\/]/;

/** Where a run's trouble began, however deep: a step, or a chain that no step is to blame for. `NONE` if it had none. */
export function rootCause(trace: Trace, root: number): number {
  const verdict = verdictOf(trace, root);
  if (verdict === 'ok') return NONE;
  if (verdict === 'unfinished') return whereItStands(trace, root);
  let cause = root;
  if (trace.outcome(root) !== verdict) {
    const worst = outermost(
      trace,
      root,
      (span) => isJudged(trace, span) && trace.outcome(span) === verdict,
    );
    // A run that ended badly too was most likely ended by the last of them.
    cause = worst.at(trace.outcome(root) === 'ok' ? 0 : -1) ?? root;
  }
  for (;;) {
    const step = decider(trace, cause);
    cause = troubleBehind(trace, step);
    if (cause === NONE)
      return step === root && isRequest(trace, root) ? whoEnded(trace, root) : step;
  }
}

/** Whether a span is an incoming HTTP request. */
export const isRequest = (trace: Trace, span: number): boolean => trace.kind(span) === 'request';

/** The chains of a run that ended badly or stopped early, apart from those around `told`. The bad ones come first. */
export function otherStops(trace: Trace, root: number, told: number): number[] {
  const around = new Set(stackOf(trace, told));
  const isOther = (span: number) => isJudged(trace, span) && !around.has(span);
  const bad = outermost(trace, root, (span) => isOther(span) && trace.outcome(span) !== 'ok');
  // In a request, a list of middleware that stops early has merely answered.
  if (isRequest(trace, root)) return bad;
  const stopped = outermost(
    trace,
    root,
    (span) => isOther(span) && (trace.outcome(span) !== 'ok' || trace.reason(span) !== undefined),
  );
  return [...new Set([...bad, ...stopped])];
}

/** The innermost step that has not ended. Express 4 drops a rejection, and then none is left to answer. */
function whereItStands(trace: Trace, root: number): number {
  const [open = root] = trace.isFinished(root)
    ? outermost(trace, root, (span) => !trace.isFinished(span))
    : [];
  const step = culpritOf(trace, open);
  if (step !== root || !isRequest(trace, root)) return step;
  const last = trace.children(root).at(-1);
  return last !== undefined && trace.outcome(last) === 'threw' ? firstThrower(trace, last) : root;
}

/** The step that decided how a span ended, or else the span. */
function decider(trace: Trace, span: number): number {
  if (isRequest(trace, span)) {
    const waitedFor = trace.outcome(span) === 'incomplete' ? stepAtTheEnd(trace, span) : NONE;
    return waitedFor === NONE ? span : waitedFor;
  }
  if (trace.kind(span) === 'external') return span;
  if (trace.chain(span) !== span) return firstThrower(trace, span);
  const culprit = culpritOf(trace, span);
  return culprit === NONE ? span : culprit;
}

/** The innermost step that was running when a request ended. */
function stepAtTheEnd(trace: Trace, request: number): number {
  const outlives = (span: number) =>
    trace.start(span) <= trace.end(request) &&
    (!trace.isFinished(span) || trace.end(span) > trace.end(request));
  let step = request;
  for (let child; (child = trace.children(step).findLast(outlives)) !== undefined;) step = child;
  return step === request ? NONE : step;
}

/** The last thing to go wrong inside a span, if that can be why the span went wrong. */
function troubleBehind(trace: Trace, span: number): number {
  const isTrouble = (inner: number) => {
    const outcome = trace.outcome(inner);
    if (outcome === 'threw') return trace.kind(inner) !== 'phase';
    return isJudged(trace, inner) && (outcome === 'failed' || outcome === 'incomplete');
  };
  const isOurChain = trace.chain(span) === span && !isRequest(trace, span);
  // A chain that is to blame itself was aborted, and a request with an error was refused by its framework.
  if (isOurChain || (isRequest(trace, span) && trace.error(span))) return NONE;
  const inner = outermost(trace, span, isTrouble).at(-1) ?? NONE;
  if (inner === NONE || isJudged(trace, span) || trace.outcome(inner) === 'threw') return inner;
  if (trace.outcome(span) !== 'threw') return trace.nextSibling(inner) === NONE ? inner : NONE;
  // A step may turn a failure into a throw. But a bug after a harmless failure is the cause itself.
  const root = trace.root(span);
  const isRefusal = isRequest(trace, root) && Number(trace.status(root)) < LEAST_SERVER_ERROR;
  const status = trace.status(inner);
  const error = trace.error(span);
  const isNamed = status && (error?.code === status || error?.message.includes(status));
  return isRefusal || isNamed ? inner : NONE;
}

/** In a request where nothing went wrong but the answer: the step at which it ended. */
function whoEnded(trace: Trace, request: number): number {
  if (trace.error(request)) return request;
  const answerer = trace.stoppedBy(request);
  const isList = (span: number) => isMiddlewareList(trace, span);
  const isOfOurs = answerer !== NONE && trace.chain(answerer) !== request;
  const top = answerer === NONE ? request : answerer;
  // Whoever wrote the answer may only have written what a later middleware of ours gave back.
  const mayHaveRelayed = answerer !== NONE || trace.reason(request) === undefined;
  const list = mayHaveRelayed ? outermost(trace, top, isList).at(-1) : undefined;
  if (list === undefined && !isOfOurs) return top;
  let last = list ?? top;
  const isCalled = (span: number) => isList(span) || isNextStep(trace, span);
  for (let next; (next = trace.children(last).findLast(isCalled)) !== undefined;) last = next;
  return last;
}

/** Whether a span is a middleware or a destination that ran. Below a middleware, it is what `next` called. */
export function isNextStep(trace: Trace, span: number): boolean {
  const kind = trace.kind(span);
  return (kind === 'middleware' || kind === 'stage') && trace.outcome(span) !== 'skipped';
}

/** Whether a span failed of itself, and did not only pass on the failure of one inside it. */
export function failedFirst(trace: Trace, span: number): boolean {
  const outcome = trace.outcome(span);
  if (!isFailure(outcome) || trace.kind(span) === 'phase') return false;
  if (trace.stoppedBy(span) !== NONE) return false;
  const isChain = trace.chain(span) === span;
  for (let child = trace.firstChild(span); child !== NONE; child = trace.nextSibling(child)) {
    if (!isFailure(trace.outcome(child))) continue;
    if (isChain || threwTheSame(trace, child, span)) return false;
    const isSame = trace.outcome(child) === outcome && trace.status(child) === trace.status(span);
    if (isSame && outcome !== 'threw') return false;
  }
  return true;
}

/** The line that made an error: the first frame of its stack outside the program's dependencies. */
function thrownAt(error: SpanError | undefined): SourceLocation | undefined {
  return stackFrames(error?.stack ?? '').find(
    ({ location }) => location && !DEPENDENCY.test(location.file),
  )?.location;
}

/** The line to look at for a span: where it threw, if the throw is its own, or else where it is defined. */
export const placeToLook = (trace: Trace, span: number): SourceLocation | undefined =>
  (failedFirst(trace, span) ? thrownAt(trace.error(span)) : undefined) ?? trace.location(span);
