import type { DEFINITION } from '../shared/pipeline-definition.js';
import type { Stage } from '../pipeline/stage.js';
import type { ListedMiddleware, ExtendingFunction, OneOrList, Returned } from './middleware.js';

/**
 * What `extend` makes of a `List` that takes `In`: from here on, middleware and the destination
 * get `Payload`. It is inferred, and exported so that a declaration file can name it.
 */
export interface ExtendedPipeline<List, In, Payload, Out> {
  /** Only in types: it tells a list that extends by this one what it gains. */
  readonly [DEFINITION]: { passes?: Payload };
  /** A new pipeline with `middleware` at its end. Later steps get what its `next` takes. */
  extend<Passed extends In = In, Args extends string[] = string[]>(
    middleware: ExtendingFunction<Payload, Out, Passed, Args>,
  ): ExtendedPipeline<List, In, Payload & Passed, Out> & List;
  /** A new pipeline with `middleware` at its end. Later steps get what its `next` takes. */
  extend<Passed extends In = In>(
    middleware: ListedMiddleware<Payload, Out, Passed>,
  ): ExtendedPipeline<List, In, Payload & Passed, Out> & List;
  /** A new pipeline with `middleware` at its end. It takes arguments or one array. */
  pipe(...middleware: OneOrList<ListedMiddleware<Payload, Out, In | Payload>>[]): this;
  /** A new pipeline with `middleware` in place of this one's. It takes arguments or one array. */
  through(...middleware: OneOrList<ListedMiddleware<In, Out>>[]): List;
  /** Sends `payload` through the middleware. The last `next` calls `destination`, or returns its payload. */
  process(payload: In, destination?: Stage<Payload, Returned<Out>>): Out;
  /** Runs the payload from `send`. The last `next` calls `destination`, or returns its payload. */
  run(destination?: Stage<Payload, Returned<Out>>): Out;
}
