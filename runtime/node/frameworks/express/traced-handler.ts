import { isThenable } from '../../../shared/thenable.js';
import { observe } from '../../../tracing/probes/observe.js';
import { identityOf } from '../identity.js';
import { traceOf, type RequestTrace } from '../request-trace.js';
import { beforeFramework, isNativePromise } from '../settling.js';
import { isCallable, passingFor, type Callable } from '../shape.js';
import type { Step } from '../step.js';
import { stepsInLine } from './in-line.js';
import { routePattern } from './mounts.js';
import { ERROR_ARITY, type Layer, type Request } from './shapes.js';

/**
 * Stands for the function of a layer, or with no layer for a `param` callback. `awaits` says whether
 * Express will take a rejection for an error, as 5 does.
 */
export function tracedHandler(
  handle: Callable,
  layer: Layer | undefined,
  awaits: boolean,
): Callable {
  const handlesError = layer !== undefined && handle.length === ERROR_ARITY;
  const first = handlesError ? 1 : 0;
  // Express 4 drops the promise. Only an async function's own is known to have no other handler.
  const isAsync = Reflect.get(handle, Symbol.toStringTag) === 'AsyncFunction';

  return passingFor(handle, function (this: unknown, ...args: unknown[]) {
    const request = args[first] as Request;
    const trace = traceOf(request, args[first + 1]);
    const next = args[first + 2];
    if (!trace || !isCallable(next)) return handle.apply(this, args);
    const route = layer && request.route?.stack?.includes(layer) ? request.route : undefined;
    if (route) trace.takeRoute(routePattern(request, route.path));
    if (!trace.open()) return handle.apply(this, args);

    if (handlesError && !trace.story.isPending(args[0])) trace.story.threw(undefined, args[0]);
    const step = trace.begin(identityOf('middleware', handle), request);
    step.handlesError = handlesError;
    if (layer && !handlesError) step.inLine = stepsInLine.bind(undefined, layer, request);
    const exits = new Exits(trace, step, route !== undefined);
    args[first + 2] = exits.watchNext(request, next);

    let result: unknown;
    try {
      result = trace.call(step, handle, this, args);
    } catch (thrown) {
      exits.leave(thrown);
      throw thrown;
    }
    if (awaits && isThenable(result)) return exits.watchAwaited(result);
    if (isAsync && isNativePromise(result)) return exits.watchDropped(result);
    trace.returned(step);
    return result;
  });
}

/** The ways by which a request leaves a step. */
class Exits {
  constructor(
    private readonly trace: RequestTrace,
    private readonly step: Step,
    private readonly isInRoute: boolean,
  ) {}

  /** `res.format`, `res.render` and `res.sendFile` go by `req.next`, which is often `next` itself. */
  watchNext(request: Request, next: Callable): Callable {
    const routerNext = request.next;
    const watched = (original: Callable): Callable => {
      const next = (signal: unknown) => {
        if (request.next === forRouter) request.next = routerNext;
        this.leave(signal);
        return this.trace.call(undefined, original, undefined, [signal]);
      };
      return next;
    };
    const own = watched(next);
    const forRouter = routerNext === next ? own : isCallable(routerNext) && watched(routerNext);
    if (forRouter) request.next = forRouter;
    return own;
  }

  /** Express reads what is thrown as it reads what `next` is given. */
  leave(signal: unknown): void {
    const { trace, step } = this;
    if (signal && signal !== 'route' && signal !== 'router') return trace.threw(step, signal);
    const leavesList =
      step.isOpen && (signal === 'router' || (signal === 'route' && this.isInRoute));
    trace.passOn(step);
    if (leavesList) trace.skip(step, `called \`next('${signal}')\``, step.inLine?.(true));
  }

  watchAwaited(promise: PromiseLike<unknown>): unknown {
    return beforeFramework(
      promise,
      () => this.trace.returned(this.step),
      (thrown: unknown) => this.leave(thrown || new Error('Rejected promise')),
    );
  }

  /** Express 4 never hears of a rejection, so it passes over no step: the request stays where it was. */
  watchDropped(promise: Promise<unknown>): Promise<unknown> {
    const { trace, step } = this;
    return observe(promise, (_, ending) => {
      if (!ending) return trace.returned(step);
      const { holder } = trace;
      step.inLine = undefined;
      trace.threw(step, ending.thrown);
      if (holder !== step) trace.holder = holder;
    });
  }
}
