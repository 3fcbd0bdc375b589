import type { DEFINITION } from '../shared/pipeline-definition.js';
import type { Then } from './then.js';

/** A stage in its plainest form. */
export type StageFunction<In, Out> = (payload: In) => Out;

/** What a class `implements` to be a stage. */
export interface StageObject<In = unknown, Out = In> {
  // A property, not a method: the parameter of a method is checked both ways.
  /** Gives the next stage's payload. */
  handle: StageFunction<In, Out>;
}

/** One step of a pipeline: a function, an object or class with `handle`, or another pipeline. */
export type Stage<In = unknown, Out = In> =
  | StageFunction<In, Out>
  | StageObject<In, Out>
  | (new () => StageObject<In, Out>)
  | { readonly [DEFINITION]: unknown; process: StageFunction<In, Out> };

/** Any stage. Types cannot follow an array from stage to stage; `chainscope check` does. */
export type DeclaredStage<In> = StageFunction<In, unknown> | object;

type OutputOf<Step> = Step extends Stage<never, infer Out> ? Out : unknown;

/** What a list of stages returns. Of a list whose length is unknown, any or none may be last. */
export type OutputOfAll<Previous, Stages extends readonly unknown[]> = Stages extends readonly []
  ? Previous
  : Stages extends readonly [infer First, ...infer Rest]
    ? OutputOfAll<Then<Previous, OutputOf<First>>, Rest>
    : Previous | Then<Previous, OutputOf<Stages[number]>>;
