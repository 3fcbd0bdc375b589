import { detached, refuseExtra } from '../shared/method-calls.js';
import type { Fixed } from '../shared/no-infer.js';
import { Pipeline } from './pipeline.js';
import type { AnyProcessor } from './processor.js';
import type { Stage } from './stage.js';

/**
 * Collects stages from several places. It is mutable, so each stage takes and returns `Payload`.
 * To allow asynchronous stages, declare `PipelineBuilder<Order, Promise<Order>>`.
 */
export class PipelineBuilder<
  Payload = unknown,
  Promised extends Payload | PromiseLike<Payload> = Payload,
> {
  private pipeline = new Pipeline<unknown>();

  constructor() {
    refuseExtra('new PipelineBuilder()', arguments, 0, 'Call withStages() or withProcessor().');
  }

  /** Adds `stage` at the end. */
  add(stage: Stage<Payload, Payload | Promised>): this;
  add(...given: unknown[]): this {
    checkAttached(this);
    this.pipeline = this.pipeline.pipe(...(given as [Stage]));
    return this;
  }

  /** Replaces the stages collected so far. */
  withStages(stages: readonly Stage<Payload, Payload | Promised>[]): this;
  withStages(...given: unknown[]): this {
    checkAttached(this);
    this.pipeline = this.pipeline.withStages(...(given as [Stage[]]));
    return this;
  }

  /** Sets what calls the stages. */
  withProcessor(processor: AnyProcessor<Fixed<Payload>>): this;
  withProcessor(...given: unknown[]): this {
    checkAttached(this);
    this.pipeline = this.pipeline.withProcessor(...(given as [AnyProcessor<unknown>]));
    return this;
  }

  /** The pipeline so far, with `processor` in place of the builder's. Later changes to the builder do not touch it. */
  build(processor?: AnyProcessor<Fixed<Payload>>): Pipeline<Payload, Payload | Promised> {
    refuseExtra('build()', arguments, 1, 'Pass one processor.');
    checkAttached(this);
    const { pipeline } = this;
    const built =
      processor == null ? pipeline : pipeline.withProcessor(processor as AnyProcessor<unknown>);
    return built as Pipeline<Payload, Payload | Promised>;
  }
}

function checkAttached(builder: unknown): void {
  if (!('pipeline' in Object(builder)))
    throw detached('PipelineBuilder', '(stage) => builder.add(stage)');
}
