import { ChainError } from '../shared/chain-error.js';
import { detached } from '../shared/method-calls.js';
import { describe, isClassSyntax, refusePromise } from '../shared/misuse.js';
import type { Fixed } from '../shared/no-infer.js';
import { isThenable } from '../shared/thenable.js';
import { stageArray, type Call } from '../shared/pipeline-definition.js';
import { inSequence } from './in-sequence.js';
import { STYLE, type Processor, type ProcessorStage } from './processor.js';

function demand(isValid: boolean, owner: string, given: unknown, wanted: string): void {
  if (isValid) return;
  throw new ChainError('invalid-processor', `${owner}: got ${describe(given)}. Pass ${wanted}.`);
}

const WRAPPED = '(payload, stages) => processor.process(payload, stages)';

const listed = (stages: unknown): readonly Call[] => stageArray(undefined, stages) as Call[];

/** The default processor: each stage gets the awaited output of the one before. */
export class ChainedProcessor<In = unknown, Out = In> implements Processor<In, Out> {
  /** @internal */
  get [STYLE](): 'chained' | 'custom' {
    return this.process === CHAINED ? 'chained' : 'custom';
  }

  /** Runs the stages in order. */
  process(payload: In, stages: readonly ProcessorStage<In, Out>[]): Out {
    return inSequence(payload, listed(stages)) as Out;
  }
}

// oxlint-disable-next-line typescript/unbound-method -- only compared
const CHAINED: unknown = ChainedProcessor.prototype.process;

/** Stops after the first stage whose awaited output fails `check`, and returns that output. */
export class InterruptibleProcessor<Output = unknown> implements Processor<Output> {
  private readonly check: (output: never) => unknown;

  constructor(check: (output: Output) => boolean) {
    demand(
      typeof check === 'function' && !isClassSyntax(check),
      'InterruptibleProcessor',
      check,
      'a function that tells whether to go on',
    );
    this.check = check;
  }

  get [STYLE](): 'interruptible' {
    return 'interruptible';
  }

  /** Runs the stages in order, for as long as their outputs pass the check. */
  process(payload: Output, stages: readonly ProcessorStage<Output>[]): Fixed<Output> {
    if (!this?.check) throw detached('InterruptibleProcessor', WRAPPED);
    return inSequence(payload, listed(stages), (output) => {
      const verdict = this.check(output as never);
      if (!isThenable(verdict)) return verdict;
      const message =
        'InterruptibleProcessor: the check returned a promise. Do the waiting in a stage.';
      throw refusePromise(verdict, 'invalid-processor', message);
    }) as Fixed<Output>;
  }
}

/** Calls each stage as `stage(payload, next)`. `MiddlewarePipeline` is its typed form. */
export class MiddlewareProcessor<In = unknown, Out = In> implements Processor<In, Out> {
  /** @internal */
  get [STYLE](): 'nested' {
    return 'nested';
  }

  /** Runs the stages one inside the other. The last `next` returns its payload. */
  process(payload: In, stages: readonly ProcessorStage<In, Out>[]): Out {
    const first = listed(stages).reduceRight<(payload: In) => Out>(
      (next, stage) => (current) => stage(current, next) as Out,
      (current) => current as unknown as Out,
    );
    return first(payload);
  }
}

/** One payload's trip through the stages, as an object. Extend it, and override `execute`. */
export class Command<In = unknown, Out = In> {
  /** What the pipeline was given. */
  payload: In;
  /** The pipeline's stages, as plain functions. */
  readonly stages: ProcessorStage<In, Out>[];

  constructor(payload: In, stages: ProcessorStage<In, Out>[]) {
    this.payload = payload;
    this.stages = stages;
  }

  /** Runs the stages in order, and returns the pipeline's result. */
  execute(): Out {
    return inSequence(this.payload, this.stages as Call[]) as Out;
  }
}

type CommandClass<In, Out> = new (
  payload: In,
  stages: ProcessorStage<In, Out>[],
) => { execute(): Out };

/** A bound class has no prototype either. */
const isConstructor = ({ prototype, name }: { prototype?: unknown; name: string }): boolean =>
  prototype !== undefined || name.startsWith('bound ');

/** Makes one `Command` for each payload, and executes it. */
export class CommandProcessor<In = unknown, Out = In> implements Processor<In, Out> {
  private readonly CommandClass: CommandClass<In, Out>;

  constructor(CommandClass: CommandClass<In, Out>) {
    demand(
      typeof CommandClass === 'function' && isConstructor(CommandClass),
      'CommandProcessor',
      CommandClass,
      'a class that extends Command',
    );
    this.CommandClass = CommandClass;
  }

  /** Returns what the new command's `execute` returns. */
  process(payload: In, stages: ProcessorStage<In, Out>[]): Out {
    if (!this?.CommandClass) throw detached('CommandProcessor', WRAPPED);
    const command = new this.CommandClass(payload, stages);
    const execute: unknown = Reflect.get(command, 'execute');
    demand(
      typeof execute === 'function',
      `CommandProcessor: ${this.CommandClass.name}.execute`,
      execute,
      'a class that extends Command',
    );
    return command.execute();
  }
}
