import { ChainError } from '../shared/chain-error.js';
import { checkOptions, describe } from '../shared/misuse.js';
import type { Fixed } from '../shared/no-infer.js';
import {
  appended,
  DEFINITION,
  redefined,
  stageArray,
  titleOf,
  type StageList,
} from '../shared/pipeline-definition.js';
import { checkedProcessor, type AnyProcessor } from '../pipeline/processor.js';
import type { Stage } from '../pipeline/stage.js';
import { MiddlewareRunner, type MiddlewareSettings } from './middleware-runner.js';
import { blameMiddleware, checkMiddleware, type ListSettings } from './middleware-step.js';
import type { Container, ListedMiddleware } from './middleware.js';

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

type OneOrList<Item> = Item | readonly Item[];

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

  protected constructor(base: object, isAsync: boolean, options: MiddlewareOptions<In, Out>) {
    checkOptions('MiddlewarePipeline', options, ['name', 'stages', 'processor', 'container']);
    const declared = new.target;
    const name = options.name ?? (declared === base ? undefined : declared.name);
    const processor = options.processor ?? declared.processor;
    const container =
      options.container === undefined ? undefined : checkedContainer(name, options.container);
    const list = { name, isAsync, method: 'handle', container };
    this[DEFINITION] = new MiddlewareRunner({
      ...list,
      stages: withMiddleware(
        list,
        undefined,
        stageArray(name, options.stages ?? declared.stages ?? []),
      ),
      processor: processor === undefined ? undefined : checkedProcessor(name, processor),
    });
  }

  /** A new pipeline with `middleware` at its end. It takes arguments or one array. */
  pipe(...middleware: OneOrList<ListedMiddleware<In, Out>>[]): this {
    const { settings } = runnerOf(this);
    return changed(this, { stages: withMiddleware(settings, settings.stages, middleware.flat()) });
  }

  /** A new pipeline with `middleware` in place of this one's. It takes arguments or one array. */
  through(...middleware: OneOrList<ListedMiddleware<In, Out>>[]): this {
    return changed(this, {
      stages: withMiddleware(runnerOf(this).settings, undefined, middleware.flat()),
    });
  }

  /** A new pipeline that calls `method` on its objects and classes, in place of `handle`. */
  via(method: string): this {
    if (typeof method === 'string' && method) return changed(this, { method });
    const problem = `${titleOf(runnerOf(this).name)}: via() got ${method === '' ? 'no name' : describe(method)}.`;
    throw new ChainError('invalid-argument', `${problem} Pass a method's name.`);
  }

  /** A new pipeline whose classes and strings are resolved by `container`, on each run. */
  withContainer(container: Container): this {
    return changed(this, { container: checkedContainer(runnerOf(this).name, container) });
  }

  /** A new pipeline that holds `payload`, for `run` or `thenReturn`. */
  send(payload: In): this {
    const sending = redefined<this>(this, runnerOf(this));
    sending[SENT] = [payload];
    return sending;
  }

  /** Sends `payload` through the middleware. The last `next` calls `destination`, or returns its payload. */
  process(payload: In, destination?: Stage<In, End>): Out {
    return runnerOf(this).run(payload, destination, ENTRIES.process) as Out;
  }

  /** Runs the payload from `send`. The last `next` calls `destination`, or returns its payload. */
  run(destination?: Stage<In, End>): Out {
    return runSent(this, destination, ENTRIES.run) as Out;
  }

  /** Runs the payload from `send`, with no destination. */
  thenReturn(): Out {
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
    super(MiddlewarePipeline, false, options as MiddlewareOptions<In, Out>);
  }
}

/** A `MiddlewarePipeline` whose `next` and result are always promises. A throw is a rejection. */
export class AsyncMiddlewarePipeline<In = unknown, Out = In> extends MiddlewareList<
  In,
  Promise<Out>,
  Out | PromiseLike<Out>
> {
  constructor(options: MiddlewareOptions<Fixed<In>, Promise<Fixed<Out>>> = {}) {
    super(AsyncMiddlewarePipeline, true, options as MiddlewareOptions<In, Promise<Out>>);
  }
}

type AnyList = { readonly [DEFINITION]: unknown; [SENT]?: [payload: unknown] };

const runnerOf = (list: AnyList): MiddlewareRunner => list[DEFINITION] as MiddlewareRunner;

const changed = <List extends AnyList>(list: List, changes: Partial<MiddlewareSettings>): List =>
  redefined(list, new MiddlewareRunner({ ...runnerOf(list).settings, ...changes }));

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
