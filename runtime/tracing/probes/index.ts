import type { Execution } from '../../events/execution.js';
import type { Tracer } from '../tracer.js';
import { traceChain, type ChainRun } from './chain.js';
import { traceExecution } from './event.js';
import { tracePipeline, type PipelineRun } from './pipeline.js';

/** Runs each kind of chain with spans round its steps. Probes know chains; a tracer knows records. */
export interface Probes {
  /** Takes the caller's own `Execution`, so that a traced run stays within the caller's build. */
  execution(
    Untraced: typeof Execution,
    entry: object,
    ...args: ConstructorParameters<typeof Execution>
  ): Execution;
  pipeline(run: PipelineRun): unknown;
  chain(run: ChainRun): void;
}

export function createProbes(tracer: Tracer): Probes {
  return {
    execution: (Untraced, entry, ...args) => traceExecution(tracer, Untraced, entry, args),
    // Bound, since each frame between the user's call and the tracer adds to the cost of locating it.
    pipeline: tracePipeline.bind(undefined, tracer),
    chain: (run) => traceChain(tracer, run),
  };
}
