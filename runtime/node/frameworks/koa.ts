import type { ServerResponse } from 'node:http';
import { observe } from '../../tracing/probes/observe.js';
import type { Ending, StepIdentity } from '../../tracing/tracer.js';
import { identityOf } from './identity.js';
import { traceOf, type RequestTrace } from './request-trace.js';
import { isCallable, passingFor, stayOff, type Callable } from './shape.js';
import type { Step } from './step.js';
import { sourceOf } from './wrappers.js';

interface Context {
  req: unknown;
  res: ServerResponse;
  response: { _body?: unknown; _explicitStatus?: boolean };
  /** @koa/router's. */
  _matchedRoute?: unknown;
  _matchedParams?: WeakMap<object, unknown>;
}

/** The lists that koa-compose has made. Their steps show, and they do not. */
const composed = new WeakSet<object>();
const onions = new WeakMap<RequestTrace, Onion>();

/** The step whose `next` is being called. Where one `next` leads to another, it is the first. */
let caller: Step | undefined;

/** Gives a koa-compose whose lists are traced. Koa and its routers all run their lists through it. */
export function traceKoa(compose: unknown): unknown {
  if (!isCallable(compose) || compose.length !== 1) {
    stayOff('Koa', 'koa-compose is not a function of one list');
    return compose;
  }
  const tracedCompose = function (this: unknown, list: unknown) {
    // A proxy, since the program may add to the list later.
    const run = compose.call(this, Array.isArray(list) ? new Proxy(list, TRACED_LIST) : list);
    if (isCallable(run)) composed.add(run);
    return run;
  };
  return Object.assign(passingFor(compose, tracedCompose), compose);
}

const TRACED_LIST: ProxyHandler<unknown[]> = {
  get(list, key) {
    // koa-compose iterates only to check that all are functions.
    if (key === Symbol.iterator) return () => list.values();
    const member: unknown = Reflect.get(list, key);
    const index = isCallable(member) && typeof key === 'string' ? Number(key) : NaN;
    if (!(index >= 0) || roleOf(member as Callable) !== 'step') return member;
    return callStep.bind(undefined, member as Callable, list as Callable[], index);
  },
};

function roleOf(member: Callable): 'step' | 'list' | 'glue' {
  if (composed.has(member) || 'router' in member) return 'list';
  // The router makes one of these for each route and request, to set the parameters.
  return member.name === '' && /\.captures = \w+\.captures\(/.test(sourceOf(member))
    ? 'glue'
    : 'step';
}

function callStep(given: Callable, list: Callable[], index: number, ...args: unknown[]): unknown {
  const [context, next] = args as [Context | undefined, Callable];
  const trace = context?.response && traceOf(context.req, context.res);
  if (trace && typeof context._matchedRoute === 'string') trace.takeRoute(context._matchedRoute);
  if (!trace?.open() || hasRunAlready(given, context!)) return given(...args);

  let onion = onions.get(trace);
  if (!onion) onions.set(trace, (onion = new Onion(trace, context!)));
  const step = onion.begin(given);
  step.inLine = () => stepsAfter(list, index);
  let result: unknown;
  try {
    result = trace.call(step, given, undefined, [context, onion.watchNext(step, next)]);
  } catch (thrown) {
    onion.settle(step, { outcome: 'threw', thrown });
    throw thrown;
  }
  if (!(result instanceof Promise)) {
    onion.settle(step, undefined, false);
    return result;
  }
  onion.noteAnswer(step);
  return observe(result, (_, ending) => onion.settle(step, ending));
}

/** The router calls a `param` callback once in a request, however many routes match. */
function hasRunAlready(given: Callable & { _originalFn?: object }, context: Context): boolean {
  return given._originalFn !== undefined && context._matchedParams?.has(given._originalFn) === true;
}

/** What a router would have run is its own affair, so the line ends at one. */
function stepsAfter(list: Callable[], index: number): StepIdentity[] {
  const rest = list
    .slice(index + 1)
    .filter((member) => isCallable(member) && roleOf(member) !== 'glue');
  const end = rest.findIndex((member) => roleOf(member) === 'list' || '_originalFn' in member);
  return rest.slice(0, end < 0 ? undefined : end).map((member) => identityOf('middleware', member));
}

/** A request's way in and out through Koa's steps. Koa answers after them, with what they have set. */
class Onion {
  private body: unknown;
  private status: number | undefined;
  /** The steps whose `next` has rejected. */
  private readonly warned = new Set<Step>();
  /** How many of each step's children have not settled. */
  private readonly waiting = new Map<Step, number>();

  constructor(
    private readonly trace: RequestTrace,
    private readonly context: Context,
  ) {}

  begin(given: Callable): Step {
    if (caller) this.trace.holder = caller;
    caller = undefined;
    this.noteAnswer(this.trace.holder);
    const step = this.trace.begin(identityOf('middleware', given), this.context);
    this.count(step.parent, 1);
    return step;
  }

  watchNext(step: Step, next: Callable): Callable {
    return () => {
      step.hasPassedOn = true;
      this.noteAnswer(step);
      caller ??= step;
      try {
        return next();
      } finally {
        caller = undefined;
      }
    };
  }

  /** Credits `step` with what has changed since last asked. A new body alone is only a rewording. */
  noteAnswer(step: Step | undefined): void {
    const { response, res } = this.context;
    const status = response._explicitStatus || res.statusCode !== 404 ? res.statusCode : undefined;
    const { story } = this.trace;
    const isNew =
      status !== this.status ||
      (response._body !== this.body && (!story.answerer || this.body == null));
    if (isNew && step && !res.writableEnded) story.answerer = step;
    this.status = status;
    this.body = response._body;
  }

  settle(step: Step, ending: Ending | undefined, couldCatch = true): void {
    const { trace } = this;
    const { story, holder } = trace;
    this.noteAnswer(step);
    this.count(step.parent, -1);
    const isEarly = Boolean(this.waiting.get(step));
    if (ending) {
      story.threw(step, ending.thrown);
      if (step.parent) this.warned.add(step.parent);
    } else if (couldCatch && this.warned.has(step)) story.caught(step);
    else if (isEarly) story.lapse = { step, how: 'did not wait for `next`' };
    else if (!step.hasPassedOn)
      story.lapse ??= { step, how: 'did not call `next`, and no step answered' };

    if (!step.hasPassedOn) {
      const deed = ending ? 'threw' : story.answerer === step ? 'answered' : 'did not call `next`';
      trace.skip(step, deed, step.inLine?.(false), step);
    }
    step.isRunning = false;
    trace.end(step, ending);
    if (!isEarly && holder !== step) trace.holder = holder;
  }

  private count(step: Step | undefined, change: number): void {
    if (step) this.waiting.set(step, (this.waiting.get(step) ?? 0) + change);
  }
}
