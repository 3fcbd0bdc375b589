import type { Call, Step } from '../shared/pipeline-definition.js';
import { tracingSwitch } from '../shared/switch.js';
import type { Style } from './processor.js';

/** One payload's trip through a pipeline or a middleware list. */
export interface PipelineRun {
  readonly name: string | undefined;
  readonly steps: readonly Step[];
  readonly style: Style;
  /** The function that the user called. A pipeline nested as a step has none. */
  readonly entry: object | undefined;
  readonly payload: unknown;
  /** Does the run, with `calls` standing in for the steps. */
  process(calls: readonly Call[]): unknown;
}

/** What the tracer gives pipelines and middleware lists while tracing is on. */
export interface PipelineProbe {
  pipeline(run: PipelineRun): unknown;
  /** Comes just before `sequence`, to find the user's call while few frames lie above it. */
  readonly markCall: ((entry: object) => void) | undefined;
  /** Does what `inSequence` does, for a pipeline with no processor of its own. */
  sequence(
    name: string | undefined,
    steps: readonly Step[],
    entry: object | undefined,
    payload: unknown,
  ): unknown;
}

export const tracing = /* @__PURE__ */ tracingSwitch<PipelineProbe>();
