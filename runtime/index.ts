export { ChainError } from './shared/chain-error.js';
export { label } from './shared/label.js';
export { named } from './shared/named.js';

export { Callbacks } from './events/callbacks.js';
export { CommonEvents } from './events/common-events.js';
export type { Executor, Hook, Hooks } from './events/hooks.js';
export { Phase } from './events/phases.js';
export type { Policy } from './events/policy.js';
export { Result, type Failure, type Success } from './events/result.js';
export { run, runAsync } from './events/run.js';

export { PipelineBuilder } from './pipeline/builder.js';
export { pipe } from './pipeline/pipe.js';
export { Pipeline, type InterruptiblePipeline } from './pipeline/pipeline.js';
export type { Processor } from './pipeline/processor.js';
export {
  ChainedProcessor,
  Command,
  CommandProcessor,
  InterruptibleProcessor,
  MiddlewareProcessor,
} from './pipeline/processors.js';
export type { Stage, StageObject } from './pipeline/stage.js';
export type { Then } from './pipeline/then.js';

export type { ExtendedPipeline } from './middleware/extended-pipeline.js';
export { fromKoa } from './middleware/from-koa.js';
export { AsyncMiddlewarePipeline, MiddlewarePipeline } from './middleware/middleware-pipeline.js';
export type { Container, Middleware, MiddlewareObject, Next } from './middleware/middleware.js';
