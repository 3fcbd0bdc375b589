import type { Trace } from '../store/trace.js';
import { isChain, isFailure, NONE } from '../store/vocabulary.js';
import { outermost } from './verdict.js';

/** The step that decided how a chain ended, or that it is still in. `NONE` if no step did. */
export function culpritOf(trace: Trace, chain: number): number {
  const outcome = trace.outcome(chain);
  if (outcome === 'unfinished' || (trace.kind(chain) === 'external' && outcome !== 'ok')) {
    return innermostLike(trace, chain);
  }
  const stopper = trace.stoppedBy(chain);
  if (outcome === 'threw') {
    const thrower = stopper === NONE ? brokenStream(trace, chain) : stopper;
    return thrower === NONE ? NONE : firstThrower(trace, thrower);
  }
  if (outcome === 'ok' && stopper === NONE) return caughtThrower(trace, chain);
  // A run that went on after a failure, or that a closing hook failed, stopped nowhere.
  return stopper !== NONE ? stopper : resultGiver(trace, chain);
}

/** The step whose throw an outer middleware caught, so that its list ended well. */
function caughtThrower(trace: Trace, list: number): number {
  if (!isMiddlewareList(trace, list)) return NONE;
  const isThrower = (span: number) => trace.outcome(span) === 'threw';
  const thrower = outermost(
    trace,
    list,
    (span) => isThrower(span) || trace.chain(span) !== list,
  ).findLast((span) => trace.chain(span) === list);
  return thrower === undefined ? NONE : firstThrower(trace, thrower);
}

/** Whether a span is a list of our middleware. */
export function isMiddlewareList(trace: Trace, span: number): boolean {
  const first = trace.firstChild(span);
  return trace.kind(span) === 'pipeline' && first !== NONE && trace.kind(first) === 'middleware';
}

/** The last step to return the failed or incomplete result that a run ended with. */
export function resultGiver(trace: Trace, run: number): number {
  const steps = ownSteps(trace, run).filter((step) => {
    const outcome = trace.outcome(step);
    return outcome === 'failed' || outcome === 'incomplete';
  });
  return steps.findLast((step) => trace.status(step) === trace.status(run)) ?? steps.at(-1) ?? NONE;
}

/** A hook may only have returned the failure of a run inside it. This is where that began. */
export function firstToFail(trace: Trace, step: number): number {
  for (;;) {
    const inner = trace
      .children(step)
      .findLast(
        (child) =>
          trace.kind(child) === 'run' &&
          trace.outcome(child) === 'failed' &&
          trace.status(child) === trace.status(step),
      );
    const giver = inner === undefined ? NONE : resultGiver(trace, inner);
    if (giver === NONE) return step;
    step = giver;
  }
}

/** Follows the last child that is unfinished, or that failed, as the span itself is or did. */
function innermostLike(trace: Trace, span: number): number {
  const isLike = trace.isFinished(span)
    ? (child: number) => isFailure(trace.outcome(child))
    : (child: number) => !trace.isFinished(child);
  for (let child; (child = trace.children(span).findLast(isLike)) !== undefined;) span = child;
  return span;
}

/** Whether two spans ended with the same error, as far as a trace can tell. */
export function threwTheSame(trace: Trace, span: number, other: number): boolean {
  const [error, same] = [trace.error(span), trace.error(other)];
  return error !== undefined && error.name === same?.name && error.message === same.message;
}

/** A stream throws after its pipeline has returned, and the throw travels down the later stages. */
function brokenStream(trace: Trace, pipeline: number): number {
  const isThrower = (step: number) =>
    trace.kind(step) === 'stage' && threwTheSame(trace, step, pipeline);
  return trace.children(pipeline).find(isThrower) ?? NONE;
}

/** A step may only have passed on what a chain inside it threw. */
export function firstThrower(trace: Trace, step: number): number {
  for (;;) {
    const inner = trace.children(step).findLast((child) => threwTheSame(trace, child, step));
    if (inner === undefined) return step;
    let thrower = trace.stoppedBy(inner);
    if (thrower === NONE) thrower = isChain(trace.kind(inner)) ? brokenStream(trace, inner) : inner;
    if (thrower === NONE || trace.outcome(thrower) !== 'threw') return step;
    step = thrower;
  }
}

/** The phases and steps of a chain, without those of the chains inside it. */
export function ownSpans(trace: Trace, chain: number): number[] {
  const spans = [];
  for (let span = trace.next(chain, chain); span !== NONE;) {
    const isOwn = trace.chain(span) === chain;
    if (isOwn) spans.push(span);
    span = isOwn ? trace.next(span, chain) : trace.nextOutside(span, chain);
  }
  return spans;
}

const ownSteps = (trace: Trace, chain: number): number[] =>
  ownSpans(trace, chain).filter((span) => trace.kind(span) !== 'phase');
