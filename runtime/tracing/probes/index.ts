import type { EventProbe } from '../../events/probe.js';
import type { ChainProbe } from '../../links/probe.js';
import type { PipelineProbe } from '../../pipeline/probe.js';
import type { Tracer } from '../tracer.js';
import { traceChain } from './chain.js';
import { traceExecution } from './event.js';
import { tracePipeline } from './pipeline.js';

/** Runs each kind of chain with spans round its steps. Probes know chains; a tracer knows records. */
export type Probes = EventProbe & PipelineProbe & ChainProbe;

export function createProbes(tracer: Tracer): Probes {
  return {
    execution: (Untraced, entry, ...args) => traceExecution(tracer, Untraced, entry, args),
    // Bound, since each frame between the user's call and the tracer adds to the cost of locating it.
    pipeline: tracePipeline.bind(undefined, tracer),
    chain: (run) => traceChain(tracer, run),
  };
}
