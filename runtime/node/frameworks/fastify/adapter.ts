import { isObject } from '../../../shared/thenable.js';
import type { LocatedStep } from '../identity.js';
import { traceOf, type RequestTrace } from '../request-trace.js';
import { isCallable, stayOff, type Callable } from '../shape.js';
import { HOOKS, type Request, type RouteContext } from './shapes.js';
import { requests, traced, tracedErrorHandlers } from './traced-steps.js';

/** For each route that is traced, its steps up to the handler. */
const lines = new WeakMap<RouteContext, LocatedStep[]>();
const tracedLists = new WeakSet<Callable[]>();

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
  if (!trace) return void done();
  // Each copy of Fastify has symbols of its own.
  if (!(contextKey in request)) contextKey = keyOf(request, 'context');
  follow(trace, request, Reflect.get(request, contextKey) as RouteContext);
  // No server has made an injected request current.
  trace.call(undefined, done, undefined, []);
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
