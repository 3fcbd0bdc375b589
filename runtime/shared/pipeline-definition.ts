import { ChainError } from './chain-error.js';
import { describe } from './misuse.js';

/** Where every kind of pipeline keeps its definition, whichever build of the library made it. */
export const DEFINITION: unique symbol = Symbol.for('chainscope.pipeline');

/** A stage or middleware as a processor gets it. */
export type Call = (payload: unknown, ...rest: unknown[]) => unknown;

export interface Step {
  /** What the user gave, label included. */
  readonly given: unknown;
  readonly call: Call;
  /** The method that an object or class is called by. */
  readonly method?: string;
  readonly isDestination?: boolean;
}

/** Newest first and shared between pipelines, so that `pipe` copies nothing. */
export type StageList =
  { readonly last: unknown; readonly earlier: StageList; readonly length: number } | undefined;

export interface Definition {
  readonly kind: 'stages' | 'middleware' | 'async-middleware';
  readonly name: string | undefined;
  readonly stages: StageList;
  /** Runs the pipeline as a step of another. A middleware list ends by calling `next`. */
  runNested(payload: unknown, next?: Call): unknown;
}

export const definitionOf = (step: unknown): Definition | undefined =>
  (step as { [DEFINITION]?: Definition } | undefined)?.[DEFINITION];

export const appended = (earlier: StageList, last: unknown): StageList => ({
  last,
  earlier,
  length: (earlier?.length ?? 0) + 1,
});

export function inOrder(list: StageList): unknown[] {
  const stages: unknown[] = [];
  for (let node = list; node; node = node.earlier) stages.push(node.last);
  return stages.reverse();
}

/** How messages begin. */
export const titleOf = (name: string | undefined): string =>
  name ? `Pipeline '${name}'` : 'Pipeline';

export function stageArray(name: string | undefined, stages: unknown): readonly unknown[] {
  if (Array.isArray(stages)) return stages;
  throw new ChainError(
    'invalid-argument',
    `${titleOf(name)}: got ${describe(stages)} as stages. Pass an array.`,
  );
}

/** A copy with another definition. No constructor runs, since a subclass's may take anything. */
export function redefined<Copy>(pipeline: object, definition: unknown): Copy {
  const copy = Object.create(Object.getPrototypeOf(pipeline) as object) as object;
  return Object.assign(copy, pipeline, { [DEFINITION]: definition }) as Copy;
}
