import type { DEFINITION } from '../shared/pipeline-definition.js';

/** Runs the rest of the list on `payload`, and returns its result. It may be called again to retry. */
export type Next<In = unknown, Out = In> = (payload: In) => Out;

/** Where `Out` is a promise, a middleware need not make one itself. */
export type Returned<Out> =
  Out | (Out extends Promise<infer Value> ? Value | PromiseLike<Value> : never);

/** `Passed` is what it gives its `next`. */
type MiddlewareFunction<In, Out, Passed = In> = (
  payload: In,
  next: Next<Passed, Out>,
  ...args: string[]
) => Returned<Out>;

/** With a type parameter as its rest, TypeScript infers `Passed` from a generic function too. */
export type ExtendingFunction<In, Out, Passed, Args extends string[]> = (
  payload: In,
  next: Next<Passed, Out>,
  ...args: Args
) => Returned<Out>;

/**
 * What a class `implements` to be a middleware. For an `AsyncMiddlewarePipeline`, `Out` is a
 * promise. `Passed` is what it gives its `next`, for `extend`.
 */
export interface MiddlewareObject<In = unknown, Out = In, Passed = In> {
  /** Works on the payload, and calls `next` to go on. */
  handle: MiddlewareFunction<In, Out, Passed>;
}

/** A plain pipeline, which transforms the payload, or a middleware pipeline, which nests. */
type NestedPipeline<In, Out, Passed = In> = { readonly [DEFINITION]: unknown } & (
  | {
      withStages: object;
      process: (payload: In) => Passed | (Out extends Promise<unknown> ? Promise<Passed> : never);
    }
  | { via: object; process: (payload: In) => Out }
  | { via: object; process: (payload: In) => Out; readonly [DEFINITION]: { passes?: Passed } }
);

/**
 * A step that gets `(payload, next)`: a function, an object or class with `handle`, a pipeline,
 * or a container's token such as `'censor:darn,heck'`.
 * For an `AsyncMiddlewarePipeline`, write `Middleware<Request, Promise<Response>>`.
 */
export type Middleware<In = unknown, Out = In> =
  | MiddlewareFunction<In, Out>
  | MiddlewareObject<In, Out>
  | (new (...args: never[]) => MiddlewareObject<In, Out>)
  | NestedPipeline<In, Out>
  | string;

/** An object with no `handle`, for `via`. Having no `length` rules out functions and arrays. */
type WithOtherMethod = object & {
  handle?: undefined;
  length?: undefined;
  [DEFINITION]?: undefined;
};

/** What a list takes. Types cannot know the `via` method, which may be named later; `chainscope check` does. */
export type ListedMiddleware<In, Out, Passed = In> =
  | MiddlewareFunction<In, Out, Passed>
  | MiddlewareObject<In, Out, Passed>
  | (new (...args: never[]) => MiddlewareObject<In, Out, Passed>)
  | NestedPipeline<In, Out, Passed>
  | string
  | WithOtherMethod
  | { [method: string]: MiddlewareFunction<In, Out, Passed> }
  | (new (...args: never[]) => WithOtherMethod);

export type OneOrList<Item> = Item | readonly Item[];

/** Resolves the classes and strings in a middleware list, on each run. */
export interface Container {
  /** Returns the middleware for a class or a name: a function, or an object with the method. */
  get(token: string | (new (...args: never[]) => unknown)): unknown;
}
