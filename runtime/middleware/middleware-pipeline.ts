import { ChainError } from '../shared/chain-error.js';
import { detached, refuseExtra } from '../shared/method-calls.js';
import { describe } from '../shared/misuse.js';
import type { Fixed } from '../shared/no-infer.js';
import {
  appended,
  DEFINITION,
  redefined,
  titleOf,
  type StageList,
} from '../shared/pipeline-definition.js';
import { checkConstruction, declaredBy } from '../pipeline/declarations.js';
import type { AnyProcessor } from '../pipeline/processor.js';
import type { Stage } from '../pipeline/stage.js';
import type { ExtendedPipeline } from './extended-pipeline.js';
import { MiddlewareRunner, type MiddlewareSettings } from './middleware-runner.js';
import { blameMiddleware, checkMiddleware, type ListSettings } from './middleware-step.js';
import type { Container, ListedMiddleware, ExtendingFunction, OneOrList } from './middleware.js';

interface MiddlewareOptions<In, Out> {
  /** What traces and errors call it. Default: the name of its subclass. */
  name?: string | undefined;
  /** The middleware to begin with. */
  stages?: readonly ListedMiddleware<In, Out>[] | undefined;
  /** What calls the middleware. Default: a `MiddlewareProcessor`. */
  processor?: AnyProcessor<In, Out> | undefined;
  /** What resolves classes and strings. */
  container?: Container | undefined;
}

const OPTIONS = ['name', 'stages', 'processor', 'container'];

const ONE_DESTINATION = 'Pass one destination, which may be a pipe() of several.';

const SENT = Symbol('sent');

/** What the two middleware pipelines share. `Out` is what `next` returns; `End` what a destination may. */
abstract class MiddlewareList<In, Out, End> {
  /** @internal */
  declare static stages?: readonly (object | string)[];
  /** @internal */
  declare static processor?: AnyProcessor<never>;

  declare readonly [DEFINITION]: unknown;
  /** @internal */
  declare [SENT]?: [payload: In];

  protected constructor(isAsync: boolean, options: MiddlewareOptions<In, Out>) {
    const { name, stages, processor, origin } = declaredBy(options, this, isSubclass(new.target));
    const container =
      options.container === undefined ? undefined : checkedContainer(name, options.container);
    const list = { name, processor, origin, isAsync, method: 'handle', container };
    this[DEFINITION] = new MiddlewareRunner({
      ...list,
      stages: withMiddleware(list, undefined, stages),
    });
  }

  /** A new pipeline with `middleware` at its end. It takes arguments or one array. */
  pipe(...middleware: OneOrList<ListedMiddleware<In, Out>>[]): this {
    return appending(this, middleware);
  }

  // The first form is for generic functions, which TypeScript does not instantiate against a union.
  /**
   * Like `pipe`, for a middleware that adds to the payload: later steps get what its `next` takes.
   *
   * @example list.extend<Context & { user: User }>((context, next) => next({ ...context, user }))
   */
  extend<Passed extends In = In, Args extends string[] = string[]>(
    middleware: ExtendingFunction<In, Out, Passed, Args>,
  ): ExtendedPipeline<this, In, Passed, Out> & this;
  /** Like `pipe`, for a middleware that adds to the payload: later steps get what its `next` takes. */
  extend<Passed extends In = In>(
    middleware: ListedMiddleware<In, Out, Passed>,
  ): ExtendedPipeline<this, In, Passed, Out> & this;
  extend(...middleware: unknown[]): unknown {
    return appending(this, middleware);
  }

  /** A new pipeline with `middleware` in place of this one's. It takes arguments or one array. */
  through(...middleware: OneOrList<ListedMiddleware<In, Out>>[]): this {
    return changed(this, {
      stages: withMiddleware(runnerOf(this).settings, undefined, middleware.flat()),
    });
  }

  /** A new pipeline that calls `method` on its objects and classes, in place of `handle`. */
  via(method: string): this {
    refuseExtra('via()', arguments, 1, "Pass one method's name.");
    if (typeof method === 'string' && method) return changed(this, { method });
    const problem = `${titleOf(runnerOf(this).name)}: via() got ${method === '' ? 'no name' : describe(method)}.`;
    throw new ChainError('invalid-argument', `${problem} Pass a method's name.`);
  }

  /** A new pipeline whose classes and strings are resolved by `container`, on each run. */
  withContainer(container: Container): this {
    const { name } = runnerOf(this);
    refuseExtra('withContainer()', arguments, 1, 'Pass one container.');
    return changed(this, { container: checkedContainer(name, container) });
  }

  /** A new pipeline that holds `payload`, for `run` or `thenReturn`. */
  send(payload: In): this {
    refuseExtra('send()', arguments, 1, 'Put all in one payload.');
    const sending = redefined<this>(this, runnerOf(this));
    sending[SENT] = [payload];
    return sending;
  }

  /** Sends `payload` through the middleware. The last `next` calls `destination`, or returns its payload. */
  process(payload: In, destination?: Stage<In, End>): Out {
    if (arguments.length > 2) refuseExtra('process()', arguments, 2, ONE_DESTINATION);
    return runnerOf(this).run(payload, destination, ENTRIES.process) as Out;
  }

  /** Runs the payload from `send`. The last `next` calls `destination`, or returns its payload. */
  run(destination?: Stage<In, End>): Out {
    refuseExtra('run()', arguments, 1, ONE_DESTINATION);
    return runSent(this, destination, ENTRIES.run) as Out;
  }

  /** Runs the payload from `send`, with no destination. */
  thenReturn(): Out {
    // Anything else may be what an event gives its listener.
    if (typeof arguments[0] === 'function')
      refuseExtra('thenReturn()', arguments, 0, 'For a destination, call run(destination).');
    return runSent(this, undefined, ENTRIES.thenReturn) as Out;
  }
}

/** The functions that users call, by which a trace finds the call. */
const ENTRIES: Record<'process' | 'run' | 'thenReturn', object> = MiddlewareList.prototype;

/**
 * An immutable, synchronous list of middleware. Each gets `(payload, next)`, may work before and
 * after `next`, and stops the rest by not calling it. `Out` is the final result's type.
 * A subclass may declare `static stages` and `static processor`; the constructor's options win.
 *
 * @example new MiddlewarePipeline<number>().pipe((x, next) => next(x + 1)).process(5)
 */
export class MiddlewarePipeline<In = unknown, Out = In> extends MiddlewareList<In, Out, Out> {
  constructor(options: MiddlewareOptions<Fixed<In>, Fixed<Out>> = {}) {
    checkConstruction('MiddlewarePipeline', arguments, OPTIONS);
    super(false, options as MiddlewareOptions<In, Out>);
  }
}

/** A `MiddlewarePipeline` whose `next` and result are always promises. A throw is a rejection. */
export class AsyncMiddlewarePipeline<In = unknown, Out = In> extends MiddlewareList<
  In,
  Promise<Out>,
  Out | PromiseLike<Out>
> {
  constructor(options: MiddlewareOptions<Fixed<In>, Promise<Fixed<Out>>> = {}) {
    checkConstruction('AsyncMiddlewarePipeline', arguments, OPTIONS);
    super(true, options as MiddlewareOptions<In, Promise<Out>>);
  }
}

type AnyList = { readonly [DEFINITION]: unknown; [SENT]?: [payload: unknown] };

// Outside the classes, or a bundler would rename them to keep the references apart.
const isSubclass = (made: object): boolean =>
  made !== MiddlewarePipeline && made !== AsyncMiddlewarePipeline;

function runnerOf(list: AnyList | undefined): MiddlewareRunner {
  const runner = list?.[DEFINITION];
  if (runner) return runner as MiddlewareRunner;
  throw detached('MiddlewarePipeline', '(payload) => list.process(payload)');
}

const changed = <List extends AnyList>(list: List, changes: Partial<MiddlewareSettings>): List =>
  redefined(list, new MiddlewareRunner({ ...runnerOf(list).settings, ...changes }));

function appending<List extends AnyList>(list: List, middleware: readonly unknown[]): List {
  const { settings } = runnerOf(list);
  return changed(list, { stages: withMiddleware(settings, settings.stages, middleware.flat()) });
}

function runSent(list: AnyList, destination: unknown, entry: object): unknown {
  const runner = runnerOf(list);
  if (list[SENT]) return runner.run(list[SENT][0], destination, entry);
  const error = new ChainError(
    'missing-payload',
    `${titleOf(runner.name)}: nothing was sent. Run the pipeline that send(payload) returns, or call process(payload).`,
  );
  if (runner.settings.isAsync) return Promise.reject(error);
  throw error;
}

function withMiddleware(
  list: ListSettings,
  stages: StageList,
  added: readonly unknown[],
): StageList {
  for (const given of added) {
    checkMiddleware(list, given, blameMiddleware(list, given, stages?.length ?? 0));
    stages = appended(stages, given);
  }
  return stages;
}

function checkedContainer(name: string | undefined, container: Container): Container {
  if (typeof container?.get === 'function') return container;
  const problem = `${titleOf(name)}: the container is ${describe(container)} with no get().`;
  throw new ChainError('invalid-argument', `${problem} Pass { get: (token) => ... }.`);
}
