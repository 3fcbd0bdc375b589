// The pieces that sentences on chains and on whole runs share.
import type { SpanError } from '../../runtime/tracing/span.js';
import type { Trace } from '../store/trace.js';
import { NONE } from '../store/vocabulary.js';
import { counted } from '../wording.js';
import { threwTheSame } from './culprit.js';
import { isNextStep, isRequest } from './root-cause.js';
import { code, fromBackticks, type Words } from './sentence.js';
import { isJudged, isRetried } from './verdict.js';

const LONGEST_MESSAGE = 120;
/** What was thrown is named by its type if it is no object. */
const PRIMITIVES = new Set(['undefined', 'null', 'boolean', 'number', 'bigint', 'symbol']);

/** A span's name, which stands for the span. */
export const named = (trace: Trace, span: number) => code(trace.name(span), span);

/** As in "`limitPrice` (pre callback)". */
export function subject(trace: Trace, span: number): Words {
  const kind = trace.kind(span);
  const parent = trace.parent(span);
  if (parent === NONE) return [named(trace, span)];
  if (kind === 'external') {
    const service = trace.service(span);
    const isElsewhere = service !== undefined && service !== trace.service(trace.root(span));
    return isElsewhere ? [named(trace, span), ' (in ', code(service), ')'] : [named(trace, span)];
  }
  const attempt = trace.attempt(span) > 1 ? `, attempt ${trace.attempt(span)}` : '';
  const phase = kind !== 'phase' && trace.kind(parent) === 'phase' ? `${trace.name(parent)} ` : '';
  const chain = trace.chain(span);
  const isNested = chain !== NONE && chain !== span && trace.parent(chain) !== NONE;
  const within = isNested ? [' of ', named(trace, chain)] : [];
  return [named(trace, span), ` (${phase}${kind}`, ...within, `${attempt})`];
}

/** An error in one line, as in "TypeError: fetch failed". Its code is added if the line lacks it. */
export function headline({ name, message, code: errorCode }: SpanError): string {
  const [line] = message.trim().split(/[\r\n]/, 1);
  const short = line.length > LONGEST_MESSAGE ? `${line.slice(0, LONGEST_MESSAGE)}…` : line;
  if (name === 'string') return `'${short}'`;
  if (PRIMITIVES.has(name)) return short || name;
  const kind = errorCode && !short.includes(errorCode) ? `${name} [${errorCode}]` : name;
  return short ? `${kind}: ${short}` : kind;
}

/** The error at the end of a trail of causes. Of several errors, the first stands for all. */
export function deepestCause(error: SpanError): SpanError {
  for (let cause; (cause = error.cause ?? error.errors?.[0]);) error = cause;
  return error;
}

/** As in "failed with `too_high`", and "threw `TypeError: fetch failed`, caused by `Error: read ECONNRESET`". */
export function endingOf(trace: Trace, span: number): Words {
  const outcome = trace.outcome(span);
  const error = trace.error(span);
  if (hasTimedOut(trace, span)) return fromBackticks(trace.reason(span) ?? 'timed out');
  if (error && (outcome === 'threw' || outcome === 'again' || isRequest(trace, span))) {
    const cause = deepestCause(error);
    const causedBy = cause === error ? [] : [', caused by ', code(headline(cause))];
    return ['threw ', code(headline(error)), ...causedBy];
  }
  if (outcome === 'threw') return ['threw'];
  const status = trace.status(span);
  const deed = outcome === 'incomplete' || outcome === 'skipped' ? `was ${outcome}` : 'failed';
  return status === undefined ? [deed] : [`${deed} with `, code(status)];
}

/** Whether an attempt ran past `stepTimeout`. */
export const hasTimedOut = (trace: Trace, span: number): boolean =>
  trace.policy(span) === 'stepTimeout' && trace.chain(span) !== span;

/** As in ", after 2 retries". A retried throw is told too, since nothing else would tell of it. */
export function afterRetries(trace: Trace, root: number): Words {
  const retries = trace.parent(root) === NONE ? trace.runRetries(root) : 0;
  if (retries === 0) return [];
  const after = `, after ${counted(retries, 'retry', 'retries')}`;
  let span = root;
  while (span !== NONE && !(trace.error(span) && isRetried(trace, span)))
    span = trace.next(span, root);
  return span === NONE
    ? [after]
    : [`${after}: `, named(trace, span), ' ', ...endingOf(trace, span)];
}

/** What a step of a request has yet to do, if the request waits for nothing but that step. */
export function owedBy(trace: Trace, step: number): string | undefined {
  const root = trace.root(step);
  if (!isRequest(trace, root) || trace.outcome(root) === 'ok' || trace.outcome(root) === 'failed')
    return undefined;
  if (trace.kind(step) === 'hook' && trace.parent(step) === root)
    return 'neither finished nor answered';
  if (trace.kind(step) !== 'middleware') return undefined;
  const hasCalledNext = trace.children(step).some((child) => isNextStep(trace, child));
  return hasCalledNext ? undefined : 'neither called `next` nor answered';
}

/** The words on a step that has not ended. */
export function stillIn(trace: Trace, step: number, isLive: boolean): Words {
  const owed = owedBy(trace, step) ?? (isRequest(trace, step) ? 'not been answered' : undefined);
  const live = owed ? `has ${owed}` : 'is running';
  const past = `had ${owed ?? 'not ended'} when the trace stopped`;
  return [...subject(trace, step), ' ', ...fromBackticks(isLive ? live : past)];
}

/** Follows a throw up as far as `top`: the last step that threw another error for it, and the one that ended it. */
export function followThrow(
  trace: Trace,
  thrower: number,
  top: number,
): { rethrow: Words; catcher: number } {
  let rethrow: Words = [];
  if (trace.outcome(thrower) !== 'threw') return { rethrow, catcher: NONE };
  for (let inner = thrower, span = thrower; span !== top && trace.parent(span) !== NONE;) {
    span = trace.parent(span);
    if (trace.kind(span) === 'phase') continue;
    // A step that has yet to end may still throw, and one that ended first never heard of it.
    const hasHeard = trace.isFinished(span) && trace.end(span) >= trace.end(inner);
    const isStep = !isJudged(trace, span);
    if (trace.outcome(span) !== 'threw')
      return { rethrow, catcher: isStep && hasHeard ? span : NONE };
    const error = trace.error(span);
    if (isStep && hasHeard && error && !threwTheSame(trace, span, inner)) {
      rethrow = ['; ', named(trace, span), ' threw ', code(headline(error)), ' in its place'];
    }
    inner = span;
  }
  return { rethrow, catcher: NONE };
}

/** The clause on who caught a throw, if that is known. */
export const caughtBy = (trace: Trace, catcher: number): Words =>
  catcher === NONE ? [] : ['; ', named(trace, catcher), ' caught it'];
