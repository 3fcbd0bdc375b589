import type { Call, Step } from '../../shared/pipeline-definition.js';
import { isThenable } from '../../shared/thenable.js';
import { NO_VALUE, type Ending, type OpenSpan, type Tracer } from '../tracer.js';
import { identifyStep, recordSkipped } from './identity.js';
import { closeChain, closeStep } from './stream.js';

/**
 * A plain pipeline, traced. It has the two loops of `inSequence` over again, so that it puts no more
 * frames under a stage than they do, and takes no more turns.
 */
export function traceSequence(
  tracer: Tracer,
  name: string | undefined,
  steps: readonly Step[],
  entry: object | undefined,
  payload: unknown,
): unknown {
  const isMarked = tracer.markCall !== undefined;
  const span = tracer.openChain('pipeline', name ?? 'pipeline', entry, payload, isMarked);
  const trace = new SequenceTrace(tracer, steps, span, payload);
  // A stage that has a span makes that current, so the chain's own is needed only in its place.
  const outer = span.muted ? tracer.makeCurrent(span) : tracer.current();
  try {
    while (trace.hasNext) {
      const stage = trace.begin(payload);
      payload = stage(payload);
      if (isThenable(payload)) return resume(trace, payload);
      trace.returned(payload);
    }
    return trace.end(payload);
  } catch (thrown) {
    throw trace.threw(thrown);
  } finally {
    tracer.makeCurrent(outer);
  }
}

async function resume(trace: SequenceTrace, pending: unknown): Promise<unknown> {
  try {
    let payload = await pending;
    trace.returned(payload);
    while (trace.hasNext) {
      const stage = trace.begin(payload);
      payload = stage(payload);
      if (isThenable(payload)) payload = await payload;
      trace.returned(payload);
    }
    return trace.end(payload);
  } catch (thrown) {
    throw trace.threw(thrown);
  }
}

class SequenceTrace {
  private readonly isWrapped: boolean;
  private begun = 0;
  private step: OpenSpan | undefined;
  private input: unknown;

  constructor(
    private readonly tracer: Tracer,
    private readonly steps: readonly Step[],
    private readonly span: OpenSpan,
    private readonly payload: unknown,
  ) {
    this.isWrapped = tracer.wraps(span);
  }

  get hasNext(): boolean {
    return this.begun < this.steps.length;
  }

  /** Opens the next stage's span, makes it current, and gives the stage to call. */
  begin(input: unknown): Call {
    const { tracer } = this;
    const index = this.begun++;
    const step = this.steps[index];
    if (this.span.muted) return step.call;
    const span = (this.step = tracer.open(this.span, identifyStep(step, 'stage', index), input));
    this.input = input;
    tracer.makeCurrent(span);
    return this.isWrapped ? entering(tracer, span, step.call) : step.call;
  }

  returned(output: unknown): void {
    if (this.step) closeStep(this.tracer, this.step, this.input, output);
  }

  end(output: unknown): unknown {
    closeChain(this.tracer, this.span, this.payload, output);
    return output;
  }

  threw(thrown: unknown): unknown {
    const { tracer, steps, span, step, begun } = this;
    let ending: Ending = { outcome: 'threw', thrown };
    if (step) {
      tracer.close(step, NO_VALUE, ending);
      const reason = `\`${identifyStep(steps[begun - 1], 'stage', begun - 1).name}\` threw`;
      for (let index = begun; index < steps.length; index++)
        recordSkipped(tracer, span, identifyStep(steps[index], 'stage', index), reason);
      ending = { ...ending, reason, stoppedBy: step };
    }
    tracer.close(span, NO_VALUE, ending);
    return thrown;
  }
}

const entering =
  (tracer: Tracer, span: OpenSpan, stage: Call): Call =>
  (payload) =>
    tracer.enter(span, stage.bind(undefined, payload));
