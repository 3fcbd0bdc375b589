import { observe } from '../../../tracing/probes/observe.js';
import { identityOf } from '../identity.js';
import { traceOf, type RequestTrace } from '../request-trace.js';
import { isCallable, passingFor, type Callable } from '../shape.js';
import type { Step } from '../step.js';
import { layersInLine } from './in-line.js';
import { routePattern } from './mounts.js';
import { ERROR_ARITY, type Layer, type Request } from './shapes.js';

/**
 * Stands for the function of a layer, or with no layer for a `param` callback. `awaits` says whether
 * Express will take a rejection for an error, as 5 does.
 */
export function tracedHandler(handle: Callable, layer: Layer | undefined, awaits: boolean): Callable {
  const handlesError = layer !== undefined && handle.length === ERROR_ARITY;
  const first = handlesError ? 1 : 0;
  // Express 4 drops the promise. Only an async function's own is known to have no other handler.
  const isAsync = Reflect.get(handle, Symbol.toStringTag) === 'AsyncFunction';

  return passingFor(handle, function (this: unknown, ...args: unknown[]) {
    const request = args[first] as Request;
    const trace = traceOf(request, args[first + 1]);
    const next = args[first + 2];
    if (!trace || !isCallable(next)) return handle.apply(this, args);
    const { route } = request;
    if (layer && route?.stack?.includes(layer)) trace.takeRoute(routePattern(request, route.path));
    if (!trace.open()) return handle.apply(this, args);

    if (handlesError && !trace.story.isPending(args[0])) trace.story.threw(undefined, args[0]);
    const step = trace.begin(identityOf('middleware', handle), request);
    step.handlesError = handlesError;
    if (layer && !handlesError) {
      step.inLine = (isError) =>
        layersInLine(layer, request, isError).map((later) => identityOf('middleware', later.handle));
    }
    args[first + 2] = watchNext(trace, step, request, next);

    let result: unknown;
    try {
      result = trace.call(step, handle, this, args);
    } catch (thrown) {
      leave(trace, step, thrown);
      throw thrown;
    }
    if (!(result instanceof Promise) || !(awaits || isAsync)) {
      trace.returned(step);
    } else if (awaits) {
      result.then(
        () => trace.returned(step),
        (thrown: unknown) => leave(trace, step, thrown || new Error('Rejected promise')),
      );
    } else {
      return observe(result, (_, ending) => (ending ? dropped(trace, step, ending.thrown) : trace.returned(step)));
    }
    return result;
  });
}

/** `res.format`, `res.render` and `res.sendFile` go by `req.next`, and it is often the same as `next`. */
function watchNext(trace: RequestTrace, step: Step, request: Request, next: Callable): Callable {
  const routerNext = request.next;
  const watched = (original: Callable): Callable =>
    function next(this: unknown, ...args: unknown[]) {
      if (request.next === forRouter) request.next = routerNext;
      leave(trace, step, args[0]);
      return trace.call(undefined, original, this, args);
    };
  const own = watched(next);
  const forRouter = routerNext === next ? own : isCallable(routerNext) && watched(routerNext);
  if (forRouter) request.next = forRouter;
  return own;
}

/** Express reads what is thrown as it reads what `next` is given. */
function leave(trace: RequestTrace, step: Step, signal: unknown): void {
  if (signal && signal !== 'route' && signal !== 'router') return trace.threw(step, signal);
  const leavesList = step.isOpen && (signal === 'router' || (signal === 'route' && isInRoute(step)));
  trace.passOn(step);
  if (leavesList) trace.skip(step, `called \`next('${signal}')\``, step.inLine?.(true));
}

/** Express 4 never hears of a rejection, so no step is passed over for it: the request hangs. */
function dropped(trace: RequestTrace, step: Step, thrown: unknown): void {
  const { holder } = trace;
  step.inLine = undefined;
  trace.threw(step, thrown);
  if (holder !== step) trace.holder = holder;
}
