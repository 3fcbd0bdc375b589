import { isThenable } from '../../../shared/thenable.js';
import { observe } from '../../../tracing/probes/observe.js';
import { sideTable } from '../../../tracing/side-table.js';
import type { StepIdentity } from '../../../tracing/tracer.js';
import { identityOf } from '../identity.js';
import { traceOf, type RequestTrace } from '../request-trace.js';
import { isCallable, passingFor, stayOff, type Callable } from '../shape.js';
import { sourceOf } from '../wrappers.js';
import { Onion, type Context } from './onion.js';

/** The lists that koa-compose has made. Their steps show, and they do not. */
const composed = sideTable<object, true>();
const onions = sideTable<RequestTrace, Onion>();

/** Gives a koa-compose whose lists are traced. Koa and its routers all run their lists through it. */
export function traceKoa(compose: unknown): unknown {
  if (!isCallable(compose) || !makesMiddleware(compose)) {
    stayOff('Koa', 'its koa-compose does not make functions of a context and `next`');
    return compose;
  }
  const tracedCompose = function (this: unknown, list: unknown) {
    // A proxy, since the program may add to the list later.
    const run = compose.call(this, Array.isArray(list) ? new Proxy(list, TRACED_LIST) : list);
    if (isCallable(run)) composed.set(run, true);
    return run;
  };
  return Object.assign(passingFor(compose, tracedCompose), compose);
}

/** Koa 1's makes generators, which take the context as `this`. */
function makesMiddleware(compose: Callable): boolean {
  try {
    const made = compose([]);
    return isCallable(made) && made.length === 2;
  } catch {
    return false;
  }
}

const TRACED_LIST: ProxyHandler<Callable[]> = {
  get(list, key) {
    // koa-compose iterates only to check that all are functions.
    if (key === Symbol.iterator) return () => list.values();
    const member: unknown = Reflect.get(list, key);
    const index = isCallable(member) && typeof key === 'string' ? Number(key) : NaN;
    if (!(index >= 0) || isGlue(list[index]) || isList(list[index])) return member;
    return callStep.bind(undefined, list[index], list, index);
  },
};

/** The router makes one of these for each route and request, to set the parameters. */
const isGlue = (member: Callable): boolean =>
  member.name === '' && /\.captures = \w+\.captures\(/.test(sourceOf(member));

const isList = (member: Callable): boolean => composed.get(member) ?? 'router' in member;

function callStep(
  given: Callable,
  list: Callable[],
  index: number,
  context: Context | undefined,
  next: Callable,
): unknown {
  const trace = context?.response && traceOf(context.req, context.res);
  if (trace && typeof context._matchedRoute === 'string') trace.takeRoute(context._matchedRoute);
  const identity = trace?.open() && identify(given, context!);
  if (!identity) return given(context, next);

  let onion = onions.get(trace!);
  if (!onion) onions.set(trace!, (onion = new Onion(trace!, context!)));
  const step = onion.begin(identity);
  step.inLine = stepsAfter.bind(undefined, list, index, context!);
  let result: unknown;
  try {
    result = trace!.call(step, given, undefined, [context, onion.watchNext(step, next)]);
  } catch (thrown) {
    onion.settle(step, { outcome: 'threw', thrown });
    throw thrown;
  }
  if (!isThenable(result)) {
    onion.settle(step, undefined);
    return result;
  }
  onion.noteAnswer(step);
  // koa-compose would resolve it so too.
  return observe(Promise.resolve(result), (_, ending) => onion.settle(step, ending));
}

/** Nothing for a list behind a wrapper, or for a `param` callback, which the router calls only once. */
function identify(member: Callable, context: Context): StepIdentity | undefined {
  const identity = identityOf('middleware', member);
  const { definition = member } = identity;
  const { _originalFn: callback = definition } = member as { _originalFn?: object };
  return composed.get(definition) || context._matchedParams?.has(callback) ? undefined : identity;
}

/** What a router would have run is its own affair, so the line ends at one. */
function stepsAfter(list: Callable[], index: number, context: Context): StepIdentity[] {
  const line: StepIdentity[] = [];
  for (const member of list.slice(index + 1)) {
    if (!isCallable(member) || isList(member)) break;
    if (isGlue(member)) continue;
    const identity = identify(member, context);
    if (!identity) break;
    line.push(identity);
  }
  return line;
}
