import { isThenable } from '../../../shared/thenable.js';
import { sideTable } from '../../../tracing/side-table.js';
import { identityOf, type LocatedStep } from '../identity.js';
import type { RequestTrace } from '../request-trace.js';
import { beforeFramework } from '../settling.js';
import { isCallable, passingFor, type Callable } from '../shape.js';
import type { Step } from '../step.js';
import { BEFORE_HANDLER, ON_ANSWER, type ErrorHandler, type Request, type Role } from './shapes.js';

const FASTIFYS_OWN = /^(?:basic404|headRouteOnSendHandler)$/;
const INSTRUMENTATION = /node_modules[\\/]@fastify[\\/]otel[\\/]/;

interface Progress {
  readonly trace: RequestTrace;
  /** Its route's steps up to the handler, and how many of them have begun. */
  readonly line: LocatedStep[];
  reached: number;
}

/** The requests that are traced. */
export const requests = sideTable<Request, Progress>();

/** Stands for one of a route's functions. It joins `line` if it comes before the answer. */
export function traced(given: Callable, role: Role, line: LocatedStep[]): Callable {
  if (given.name === 'bound chainscope') return given;
  const identity = identityOf('hook', given);
  if (FASTIFYS_OWN.test(identity.name) || INSTRUMENTATION.test(identity.file ?? '')) return given;
  const isHook = role !== 'handler' && role !== 'errorHandler';
  const isAfterAnswer = ON_ANSWER.some((hook) => hook === role);
  const isInLine = role === 'handler' || BEFORE_HANDLER.some((hook) => hook === role);
  const position = isInLine ? line.push(identity) : 0;

  return passingFor(given, function (this: unknown, ...args: unknown[]) {
    const request = args[role === 'errorHandler' ? 1 : 0] as Request;
    const progress = requests.get(request);
    if (!progress?.trace.open()) return given.apply(this, args);
    const { trace } = progress;
    if (isInLine && progress.line === line) progress.reached = position;
    if (isAfterAnswer) trace.answer(trace.acting());
    else if (role === 'onError') noteError(trace, args[2], false);
    else if (!isInLine) trace.holder = undefined;
    // An inner handler that returned the error has not answered after all.
    if (role === 'errorHandler') trace.story.answerer = undefined;

    const step = trace.begin(identity, request);
    step.handlesError = role === 'errorHandler';
    step.nextName = isHook ? 'done' : undefined;
    if (isHook) args.push(watchDone(trace, step, args.pop() as Callable));
    let result: unknown;
    try {
      result = trace.call(step, given, this, args);
    } catch (thrown) {
      trace.threw(step, thrown);
      throw thrown;
    }
    // A reply has a `then` too, but to return it says only that the step will send.
    const isValue = result !== undefined && result !== args[role === 'errorHandler' ? 2 : 1];
    if (isValue && isThenable(result)) return watchPromise(trace, step, result, isHook);
    if (isValue && !isHook) replied(trace, step, result);
    else if (isInLine || !isHook) trace.returned(step);
    return result;
  });
}

/** A copy of a route's error handlers, each of which tells the trace of the error that it is given. */
export function tracedErrorHandlers(handler: ErrorHandler): ErrorHandler {
  const outer = Object.getPrototypeOf(handler) as ErrorHandler;
  const isDefault = !isCallable(outer?.func);
  const step = isDefault ? undefined : traced(handler.func, 'errorHandler', []);
  const func = passingFor(handler.func, function (this: unknown, ...args: unknown[]) {
    const trace = requests.get(args[1] as Request)?.trace;
    if (trace?.open()) noteError(trace, args[0], isDefault);
    if (step || !trace) return (step ?? handler.func).apply(this, args);
    return trace.call(undefined, handler.func, this, args);
  });
  return Object.assign(
    Object.create(isDefault ? outer : tracedErrorHandlers(outer)) as object,
    handler,
    { func },
  );
}

/** An error that no step threw: one sent it as its reply, or Fastify raised it. */
function noteError(trace: RequestTrace, error: unknown, goesToDefault: boolean): void {
  const sender = trace.acting();
  if (sender?.handlesError && goesToDefault) return trace.answer(sender);
  if (trace.story.isPending(error) && !sender?.handlesError) return;
  const isTimeout = (error as { code?: unknown } | undefined)?.code === 'FST_ERR_HANDLER_TIMEOUT';
  if (sender?.isOpen && !isTimeout) return trace.threw(sender, error);
  trace.holder = undefined;
  trace.story.threw(undefined, error);
}

function watchPromise(
  trace: RequestTrace,
  step: Step,
  promise: PromiseLike<unknown>,
  isHook: boolean,
): unknown {
  step.nextName = undefined;
  return beforeFramework(
    promise,
    (value) => (isHook ? resolved(trace, step) : replied(trace, step, value)),
    (thrown) => trace.threw(step, thrown),
  );
}

function watchDone(trace: RequestTrace, step: Step, done: Callable): Callable {
  return function next(this: unknown, ...args: unknown[]) {
    if (args[0]) trace.threw(step, args[0]);
    else resolved(trace, step);
    return trace.call(undefined, done, this, args);
  };
}

function resolved(trace: RequestTrace, step: Step): void {
  if (step.hasAnswered) trace.returned(step);
  else trace.passOn(step);
}

/** What a handler returns is the answer, and an error that it returns counts as thrown. */
function replied(trace: RequestTrace, step: Step, value: unknown): void {
  if (step.isOpen && !step.hasAnswered) {
    const isHandedBack = step.handlesError && trace.story.isPending(value);
    if (value instanceof Error && !isHandedBack) return trace.threw(step, value);
    trace.answer(step);
  }
  trace.returned(step);
}
