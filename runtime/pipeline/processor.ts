import { ChainError } from '../shared/chain-error.js';
import { describe } from '../shared/misuse.js';
import { isThenable } from '../shared/thenable.js';
import { titleOf, type Call } from '../shared/pipeline-definition.js';
import { isClass } from './handler.js';

/** A stage as a processor gets it: a plain function that forwards all its arguments. */
export type ProcessorStage<In, Out = In> = (payload: In, ...rest: unknown[]) => Out;

/** Decides how a pipeline's stages are called. */
export interface Processor<In = unknown, Out = In> {
  process(payload: In, stages: ProcessorStage<In, Out>[]): Out;
}

/** A processor or a class of them. What it makes of the stages' types is its author's claim. */
export type AnyProcessor<In, Out = In> =
  | { process(payload: In, stages: ProcessorStage<In, Out>[]): unknown }
  | { process: object }
  | (new () => { process: object });

/** How a built-in processor calls its stages, which tells tracing what their spans mean. */
export const STYLE: unique symbol = Symbol.for('chainscope.processor');

/** `nested-sync` is `nested` in a pipeline that refuses promises. */
export type Style = 'chained' | 'interruptible' | 'nested' | 'nested-sync' | 'custom';

export function styleOf(processor: unknown): Style {
  if (processor === undefined) return 'chained';
  const instance: unknown = typeof processor === 'function' ? processor.prototype : processor;
  return (instance as { [STYLE]?: Style } | undefined)?.[STYLE] ?? 'custom';
}

/** Gives back what may be a processor. A class's instances can only be checked once made. */
export function checkedProcessor<Given>(pipeline: string | undefined, processor: Given): Given {
  if (
    isClass(processor, 'process') ||
    typeof (processor as Partial<Processor>)?.process === 'function'
  ) {
    return processor;
  }
  throw new ChainError(
    'invalid-processor',
    `${titleOf(pipeline)}: the processor is ${describe(processor)} with no process(). ` +
      'Pass an object or class with process(payload, stages).',
  );
}

/** A class is constructed for each run, so that overlapping runs share nothing. */
export function processWith(
  pipeline: string | undefined,
  processor: unknown,
  payload: unknown,
  stages: readonly Call[],
): unknown {
  const instance = isClass(processor, 'process')
    ? checkedProcessor(pipeline, new processor())
    : processor;
  return (instance as Processor).process(payload, stages.slice());
}

/** A processor may do anything with what a stage returns, so a `then` is called here, once, traced or not. */
export const withNativePromise =
  (call: Call): Call =>
  (...args) => {
    const output = call(...args);
    return isThenable(output) ? Promise.resolve(output) : output;
  };
