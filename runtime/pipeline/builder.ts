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

  /** Adds `stage` at the end. */
  add(stage: Stage<Payload, Payload | Promised>): this {
    this.pipeline = this.pipeline.pipe(stage as Stage);
    return this;
  }

  /** Replaces the stages collected so far. */
  withStages(stages: readonly Stage<Payload, Payload | Promised>[]): this {
    this.pipeline = this.pipeline.withStages(stages);
    return this;
  }

  /** Sets what calls the stages. */
  withProcessor(processor: AnyProcessor<Fixed<Payload>>): this {
    this.pipeline = this.pipeline.withProcessor(processor as AnyProcessor<unknown>);
    return this;
  }

  /** The pipeline so far. Later changes to the builder do not touch it. */
  build(): Pipeline<Payload, Payload | Promised> {
    return this.pipeline as Pipeline<Payload, Payload | Promised>;
  }
}
