import type { EventProbe } from '../../events/probe.js';
import type { ResultProbe } from '../../events/result.js';
import type { ChainProbe } from '../../links/probe.js';
import type { PipelineProbe } from '../../pipeline/probe.js';
import type { LabelProbe } from '../../shared/label.js';
import type { Tracer } from '../tracer.js';
import { traceChain } from './chain.js';
import { traceExecution } from './event.js';
import { tracePipeline } from './pipeline.js';
import { traceSequence } from './sequence.js';

/** Runs each kind of chain with spans round its steps. Probes know chains; a tracer knows records. */
export type Probes = EventProbe & ResultProbe & PipelineProbe & ChainProbe & LabelProbe;

export function createProbes(tracer: Tracer): Probes {
  return {
    execution: (Untraced, entry, ...args) => traceExecution(tracer, Untraced, entry, args),
    // Bound, since each frame between the user's call and the tracer adds to the cost of locating it.
    pipeline: tracePipeline.bind(undefined, tracer),
    get markCall() {
      return tracer.markCall;
    },
    sequence: traceSequence.bind(undefined, tracer),
    failing: (result) => tracer.failing(result),
    label: (text) => tracer.label(text),
    chain: (run) => traceChain(tracer, run),
  };
}
