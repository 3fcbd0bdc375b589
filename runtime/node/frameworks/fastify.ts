import { isObject, isThenable } from '../../shared/thenable.js';
import { sideTable } from '../../tracing/side-table.js';
import { identityOf, type LocatedStep } from './identity.js';
import { traceOf, type RequestTrace } from './request-trace.js';
import { beforeFramework } from './settling.js';
import { isCallable, passingFor, stayOff, type Callable } from './shape.js';
import type { Step } from './step.js';

/** The hooks that lead to the handler, in order. An answer or an error passes over the rest. */
const BEFORE_HANDLER = ['onRequest', 'preParsing', 'preValidation', 'preHandler'] as const;
/** The hooks that `reply.send` sets going. */
const ON_ANSWER = ['preSerialization', 'onSend'] as const;
const OTHERS = ['onError', 'onResponse', 'onTimeout', 'onRequestAbort'] as const;
const HOOKS = [...BEFORE_HANDLER, ...ON_ANSWER, ...OTHERS];

type Role = (typeof HOOKS)[number] | 'handler' | 'errorHandler';

/** Error handlers inherit from those of the plugins round them, down to Fastify's own. */
interface ErrorHandler {
  func: Callable;
}

/** What Fastify keeps for a route, with its lists of hooks complete. */
interface RouteContext extends Record<(typeof HOOKS)[number], Callable[] | null> {
  handler: Callable;
  errorHandler: ErrorHandler;
  config?: { url?: string };
}

interface Request {
  raw: unknown;
}

const FASTIFYS_OWN = /^(?:basic404|headRouteOnSendHandler)$/;
const INSTRUMENTATION = /node_modules[\\/]@fastify[\\/]otel[\\/]/;

/** For each route that is traced, its steps up to the handler. */
const lines = new WeakMap<RouteContext, LocatedStep[]>();
const tracedLists = new WeakSet<Callable[]>();
const requests = sideTable<
  Request,
  { trace: RequestTrace; line: LocatedStep[]; reached: number }
>();

/** Traces a Fastify instance that has just been made. Each route is wrapped at its first request. */
export function traceFastify(instance: object): void {
  // Not by `addHook`, which other tracers wrap, and which shows among the plugins.
  const hooks = Reflect.get(instance, keyOf(instance, 'hooks')) as
    { onRequest?: unknown } | undefined;
  if (Array.isArray(hooks?.onRequest)) hooks.onRequest.unshift(chainscope);
  else stayOff('Fastify', 'it has no list of `onRequest` hooks');
}

let contextKey: PropertyKey = '';

/** The first hook of every route. It is named for `printRoutes`, which lists it. */
function chainscope(request: Request, reply: Request, done: Callable): void {
  const trace = traceOf(request.raw, reply.raw);
  // Each copy of Fastify has symbols of its own.
  if (!(contextKey in request)) contextKey = keyOf(request, 'context');
  if (trace) follow(trace, request, Reflect.get(request, contextKey) as RouteContext);
  done();
}

/** Fastify's symbols are private, and known by their descriptions. */
const keyOf = (holder: object, name: string): PropertyKey =>
  Object.getOwnPropertySymbols(holder).find((key) => key.description === `fastify.${name}`) ?? '';

function follow(trace: RequestTrace, request: Request, context: RouteContext): void {
  const line = lines.get(context) ?? traceRoute(context);
  if (!line) return;
  const progress = { trace, line, reached: 0 };
  const passedOver = () => line.slice(progress.reached);
  requests.set(request, progress);
  trace.passedOver = passedOver;
  if (context.config?.url) trace.takeRoute(context.config.url);
}

function traceRoute(context: RouteContext): LocatedStep[] | undefined {
  const isKnown =
    isCallable(context?.handler) &&
    isCallable(context.errorHandler?.func) &&
    HOOKS.every((hook) => context[hook] === null || Array.isArray(context[hook]));
  if (!isKnown) {
    stayOff('Fastify', 'its routes do not hold their hooks as expected');
    return undefined;
  }

  const line: LocatedStep[] = [];
  lines.set(context, line);
  for (const hook of HOOKS) {
    const list = context[hook];
    if (!list || tracedLists.has(list)) continue;
    tracedLists.add(list);
    // In place, since Fastify is going through the first of these lists now.
    list.forEach((given, index) => (list[index] = traced(given, hook, line)));
  }
  context.handler = traced(context.handler, 'handler', line);
  context.errorHandler = tracedErrorHandlers(context.errorHandler);

  // Where `reply.callNotFound()` goes on.
  const notFound: unknown = Reflect.get(context, keyOf(context, '404ContextKey'));
  const shared = isObject(notFound) && (Object.getPrototypeOf(notFound) as RouteContext);
  if (shared && 'handler' in shared && !lines.has(shared)) traceRoute(shared);
  return line;
}

function tracedErrorHandlers(handler: ErrorHandler): ErrorHandler {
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

/** Stands for one of a route's functions. It joins `line` if it comes before the answer. */
function traced(given: Callable, role: Role, line: LocatedStep[]): Callable {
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
    if (value instanceof Error && !step.handlesError) return trace.threw(step, value);
    trace.answer(step);
  }
  trace.returned(step);
}
