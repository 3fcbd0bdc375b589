import type { DEFINITION } from '../shared/pipeline-definition.js';

/** Runs the rest of the list on `payload`, and returns its result. It may be called again to retry. */
export type Next<In = unknown, Out = In> = (payload: In) => Out;

/** Where `Out` is a promise, a middleware need not make one itself. */
type Returned<Out> = Out | (Out extends Promise<infer Value> ? Value | PromiseLike<Value> : never);

type MiddlewareFunction<In, Out> = (
  payload: In,
  next: Next<In, Out>,
  ...args: string[]
) => Returned<Out>;

/** A plain pipeline, which transforms the payload, or a middleware pipeline, which nests. */
type NestedPipeline<In, Out> = { readonly [DEFINITION]: unknown } & (
  | {
      via?: undefined;
      process: (payload: In) => In | (Out extends Promise<unknown> ? Promise<In> : never);
    }
  | { via: object; process: (payload: In) => Out }
);

/**
 * A step that gets `(payload, next)`: a function, an object or class with `handle`, a pipeline,
 * or a container's token such as `'censor:darn,heck'`.
 * For an `AsyncMiddlewarePipeline`, write `Middleware<Request, Promise<Response>>`.
 */
export type Middleware<In = unknown, Out = In> =
  | MiddlewareFunction<In, Out>
  | { handle: MiddlewareFunction<In, Out> }
  | (new (...args: never[]) => { handle: MiddlewareFunction<In, Out> })
  | NestedPipeline<In, Out>
  | string;

/** An object with no `handle`, for `via`. Having no `length` rules out functions and arrays. */
type WithOtherMethod = object & {
  handle?: undefined;
  length?: undefined;
  [DEFINITION]?: undefined;
};

/** What a list takes. Types cannot know the `via` method, which may be named later; `chainscope check` does. */
export type ListedMiddleware<In, Out> =
  | Middleware<In, Out>
  | WithOtherMethod
  | { [method: string]: MiddlewareFunction<In, Out> }
  | (new (...args: never[]) => WithOtherMethod);

/** Resolves the classes and strings in a middleware list, on each run. */
export interface Container {
  /** Returns the middleware for a class or a name: a function, or an object with the method. */
  get(token: string | (new (...args: never[]) => unknown)): unknown;
}
