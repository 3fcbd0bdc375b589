import { detached, extraArguments, refuseExtra } from '../shared/method-calls.js';
import type { Fixed } from '../shared/no-infer.js';
import type { Thenable } from '../shared/thenable.js';
import {
  appended,
  DEFINITION,
  redefined,
  stageArray,
  type StageList,
} from '../shared/pipeline-definition.js';
import { checkConstruction, declaredBy } from './declarations.js';
import { tracing } from './probe.js';
import { checkedProcessor, type AnyProcessor, type STYLE } from './processor.js';
import type { InterruptibleProcessor } from './processors.js';
import { StageRunner } from './stage-runner.js';
import { blameStage, stageStep } from './stage-step.js';
import type { DeclaredStage, OutputOfAll, Stage, StageFunction } from './stage.js';
import type { Then } from './then.js';

interface PipelineOptions<In> {
  /** What traces and errors call it. Default: the name of its subclass. */
  name?: string | undefined;
  /** The stages to begin with. */
  stages?: readonly DeclaredStage<In>[] | undefined;
  /** What calls the stages. Default: a `ChainedProcessor`. */
  processor?: AnyProcessor<In> | undefined;
}

/** Behaves as `unknown`, but can be told from an `unknown` that the user wrote. */
type Untyped = {} | null | undefined | 'any input';

type IsUntyped<Type> = 0 extends 1 & Type
  ? false
  : unknown extends Type
    ? [Extract<Type, string>] extends [never]
      ? false
      : true
    : false;

/** As the type of `this`, it rules a signature out for every other pipeline. */
type IfUntyped<Out> = IsUntyped<Out> extends true ? unknown : never;

/** What the next stage must take. `First` is whatever the first stage of an untyped pipeline does take. */
type Input<Out, First> = IsUntyped<Out> extends true ? First : Awaited<Out>;

type Extended<In, Out, Earlier, First, Next> =
  IsUntyped<Out> extends true
    ? Pipeline<First, Then<never, Next>>
    : Pipeline<In, Then<Out, Next>, Earlier | Out>;

type ProcessedBy<Given, Out> = Given extends
  | { process(...args: never[]): infer Returned }
  | (new () => { process(...args: never[]): infer Returned })
  ? [Returned] extends [Thenable]
    ? 0 extends 1 & Returned
      ? Out
      : Promise<Awaited<Out>>
    : Out
  : Out;

/** A pipeline that may stop after any stage. `Last` is what the last returns, `Out` what any may. */
export interface InterruptiblePipeline<In, Last, Out> extends Omit<Pipeline<In, Out>, 'pipe'> {
  /** A new pipeline with `stage` at its end. */
  pipe<Next>(
    stage: Stage<Awaited<Last>, Next>,
  ): InterruptiblePipeline<In, Then<Last, Next>, Out | Then<Last, Next>>;
}

/**
 * An immutable list of stages, each given the output of the one before.
 * `Out` is what the stages so far return. `Earlier` is inferred: never write it.
 * A subclass may declare `static stages` and `static processor`; the constructor's options win.
 *
 * @example new Pipeline<string>().pipe(parseOrder).pipe(new AddTax()).process(text)
 */
export class Pipeline<
  In = Untyped,
  /** @ts-ignore The compiler cannot prove `out` through conditional types, and generic code needs it. */
  out Out = In,
  Earlier = never,
> {
  // Left out of the declarations, or `noImplicitOverride` would ask subclasses for `override`.
  /** @internal */
  declare static stages?: readonly object[];
  /** @internal */
  declare static processor?: AnyProcessor<never>;

  declare readonly [DEFINITION]: unknown;

  constructor(options: PipelineOptions<Fixed<In>> = {}) {
    checkConstruction('Pipeline', arguments, ['name', 'stages', 'processor']);
    const { name, stages, processor, origin } = declaredBy(options, this, isSubclass(new.target));
    this[DEFINITION] = new StageRunner(
      name,
      withStages(name, undefined, stages),
      processor,
      origin,
    );
  }

  // Two forms are for a pipeline with no types yet, so that the other two need no condition, which a
  // type parameter would leave open. In each pair the first is for generic functions, which
  // TypeScript does not instantiate against a union.
  /** A new pipeline with `stage` at its end. This one is unchanged. */
  pipe<Next = never, First = unknown>(
    this: IfUntyped<Out>,
    stage: StageFunction<Input<Out, First>, Next>,
  ): Extended<In, Out, Earlier, First, Next>;
  /** A new pipeline with `stage` at its end. This one is unchanged. */
  pipe<Next = never, First = unknown>(
    this: IfUntyped<Out>,
    stage: Stage<Input<Out, First>, Next>,
  ): Extended<In, Out, Earlier, First, Next>;
  /** A new pipeline with `stage` at its end. This one is unchanged. */
  pipe<Next = never, _First = unknown>(
    stage: StageFunction<Awaited<Out>, Next>,
  ): Pipeline<In, Then<Out, Next>, Earlier | Out>;
  /** A new pipeline with `stage` at its end. This one is unchanged. */
  pipe<Next = never, _First = unknown>(
    stage: Stage<Awaited<Out>, Next>,
  ): Pipeline<In, Then<Out, Next>, Earlier | Out>;
  pipe(stage: unknown): unknown {
    const { name, stages, processor } = runnerOf(this);
    const added = [stage, ...extraArguments(arguments, 1)];
    return changed(this, withStages(name, stages, added), processor);
  }

  /** A new pipeline with `stages` in place of this one's. */
  withStages<const Stages extends readonly DeclaredStage<In>[]>(
    stages: Stages,
  ): Pipeline<In, OutputOfAll<In, Stages>> {
    const { name, processor } = runnerOf(this);
    refuseExtra('withStages()', arguments, 1, 'Pass an array.');
    return changed(this, withStages(name, undefined, stageArray(name, stages)), processor);
  }

  /** A new pipeline that may stop after any stage, and so may return what any of them does. */
  withProcessor<Outputs>(
    this: Pipeline<In, Out, Outputs>,
    processor:
      InterruptibleProcessor<Awaited<Out | Fixed<Outputs>>> | { readonly [STYLE]: 'interruptible' },
  ): InterruptiblePipeline<In, Out, Out | Outputs>;
  /** A new pipeline whose stages are called by `processor`. */
  withProcessor<Given extends AnyProcessor<In>>(
    processor: Given,
  ): Pipeline<In, ProcessedBy<Given, Out>>;
  withProcessor(processor: unknown): unknown {
    refuseExtra('withProcessor()', arguments, 1, 'Pass one processor.');
    const { name, stages } = runnerOf(this);
    return changed(this, stages, checkedProcessor(name, processor));
  }

  /** Sends `payload` through the stages. It is synchronous until one of them returns a promise. */
  process(payload: In): Out {
    const runner = runnerOf(this);
    const untraced = runner.ready();
    const { probes } = tracing;
    if (!probes) return untraced(payload) as Out;
    // Here, since each frame above the user's call adds to the cost of finding it.
    if (runner.style === 'chained') probes.markCall?.(ENTRY);
    return runner.trace(probes, payload, ENTRY) as Out;
  }
}

// oxlint-disable-next-line typescript/unbound-method -- only compared with stack frames
const ENTRY = Pipeline.prototype.process;

// Outside the class, or a bundler would rename it to keep the reference apart.
const isSubclass = (made: object): boolean => made !== Pipeline;

function runnerOf(pipeline: { [DEFINITION]: unknown } | undefined): StageRunner {
  const runner = pipeline?.[DEFINITION];
  if (runner) return runner as StageRunner;
  throw detached('Pipeline', '(payload) => pipeline.process(payload)');
}

function changed<Copy>(
  pipeline: { [DEFINITION]: unknown },
  stages: StageList,
  processor: unknown,
): Copy {
  const { name, origin } = runnerOf(pipeline);
  return redefined(pipeline, new StageRunner(name, stages, processor, origin));
}

/** Refuses what is no stage now, and not at the first run. */
function withStages(
  name: string | undefined,
  list: StageList,
  added: readonly unknown[],
): StageList {
  for (const stage of added) {
    if (typeof stage !== 'function') stageStep(stage, blameStage(name, stage, list?.length ?? 0));
    list = appended(list, stage);
  }
  return list;
}
