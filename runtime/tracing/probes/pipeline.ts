import type { PipelineRun } from '../../pipeline/probe.js';
import type { Style } from '../../pipeline/processor.js';
import type { Call } from '../../shared/pipeline-definition.js';
import { isThenable } from '../../shared/thenable.js';
import { narrowStacks, widenStacks } from '../stack-room.js';
import {
  NO_VALUE,
  type Ending,
  type OpenSpan,
  type Scope,
  type StepIdentity,
  type Tracer,
} from '../tracer.js';
import { identifyStep, recordSkipped } from './identity.js';
import { observe } from './observe.js';
import { closeChain, closeStep } from './stream.js';

interface CalledStep {
  readonly index: number;
  readonly span: OpenSpan;
  /** What was current before the step. */
  readonly outer: Scope | undefined;
  readonly stackLimit: number;
  readonly work: () => unknown;
  readonly input: unknown;
  output: unknown;
  threw: boolean;
}

const STOPPED: Record<Style, string> = {
  chained: 'was the last to run',
  custom: 'was the last that the processor called',
  interruptible: "gave an output that failed the processor's check",
  nested: 'did not call `next`',
  'nested-sync': 'did not call `next`',
};

/** The most that this probe and a consumer's `wrap` put on the stack between two steps. */
const FRAMES_BETWEEN_STEPS = 8;

/** The middleware whose `next` is being called. The step that it reaches, in any list, is its child. */
let caller: OpenSpan | undefined;

/** A middleware list, or a pipeline whose stages a processor calls, traced. */
export function tracePipeline(tracer: Tracer, run: PipelineRun): unknown {
  const span = tracer.openChain('pipeline', run.name ?? 'pipeline', run.entry, run.payload);
  const trace = new PipelineTrace(tracer, run, span);
  let output: unknown;
  caller = undefined;
  try {
    output = tracer.enter(span, run.process.bind(run, trace.standIns()));
  } catch (thrown) {
    trace.end(NO_VALUE, { outcome: 'threw', thrown });
    throw thrown;
  }
  // Anything but a native promise is a custom processor's to give, and not ours to set going.
  if (output instanceof Promise && run.steps.length > 0)
    return observe(output, (value, ending) => trace.end(value, ending));
  trace.end(output);
  return output;
}

class PipelineTrace {
  private readonly nests: boolean;
  /** How often each step was called. */
  private readonly calls: number[];
  private furthest: CalledStep | undefined;
  private thrower: { step: CalledStep; thrown: unknown } | undefined;

  constructor(
    private readonly tracer: Tracer,
    private readonly run: PipelineRun,
    private readonly span: OpenSpan,
  ) {
    this.nests = run.style === 'nested' || run.style === 'nested-sync';
    this.calls = span.muted ? [] : run.steps.map(() => 0);
  }

  /** What to call in place of the steps. */
  standIns(): Call[] {
    const { muted } = this.span;
    return this.run.steps.map((step, index) => (muted ? step.call : this.call.bind(this, index)));
  }

  end(output: unknown, ending?: Ending): void {
    const { tracer, span, thrower } = this;
    let stop: Pick<Ending, 'reason' | 'stoppedBy'> | undefined;
    if (this.calls.includes(0)) {
      const reason = this.whyStopped(ending);
      stop = { reason, stoppedBy: this.furthest?.span };
      this.calls.forEach(
        (count, index) => count || recordSkipped(tracer, span, this.identity(index), reason),
      );
    }
    if (ending && thrower && thrower.thrown === ending.thrown) {
      stop = {
        reason: `\`${this.identity(thrower.step.index).name}\` threw`,
        stoppedBy: thrower.step.span,
      };
    }
    const how: Ending | undefined = stop ? { outcome: 'ok', ...ending, ...stop } : ending;
    closeChain(tracer, span, this.run.payload, output, how);
  }

  /** Middleware nests on the stack, so this frame is kept small: the work is in the methods below. */
  private call(index: number, ...args: Parameters<Call>): unknown {
    const step = this.begin(index, args);
    try {
      step.output = (0, step.work)();
    } catch (thrown) {
      throw this.threw(step, thrown);
    }
    return this.returned(step);
  }

  private begin(index: number, args: Parameters<Call>): CalledStep {
    const attempt = ++this.calls[index];
    const parent = (this.nests && caller) || this.span;
    const span = this.tracer.open(parent, this.identity(index), args[0], this.nests ? attempt : 1);
    caller = undefined;
    if (this.nests && typeof args[1] === 'function') args[1] = calledBy(span, args[1] as Call);
    const step: CalledStep = {
      index,
      span,
      outer: this.tracer.makeCurrent(span),
      work: this.tracer.wrap(span, this.run.steps[index].call.bind(undefined, ...args)),
      stackLimit: widenStacks(FRAMES_BETWEEN_STEPS),
      input: args[0],
      output: undefined,
      threw: false,
    };
    if (index >= (this.furthest?.index ?? 0)) this.furthest = step;
    return step;
  }

  private leave(step: CalledStep): void {
    narrowStacks(step.stackLimit, FRAMES_BETWEEN_STEPS);
    this.tracer.makeCurrent(step.outer);
  }

  private threw(step: CalledStep, thrown: unknown): unknown {
    this.leave(step);
    this.settle(step, NO_VALUE, { outcome: 'threw', thrown });
    return thrown;
  }

  private returned(step: CalledStep): unknown {
    const { output } = step;
    this.leave(step);
    if (this.run.style === 'nested-sync' || !isThenable(output)) {
      this.settle(step, output);
      return output;
    }
    const promise = output instanceof Promise ? output : Promise.resolve(output);
    return observe(promise, (value, ending) => this.settle(step, value, ending));
  }

  private settle(step: CalledStep, output: unknown, ending?: Ending): void {
    step.threw = ending !== undefined;
    if (ending && (!this.thrower || this.thrower.thrown !== ending.thrown))
      this.thrower = { step, thrown: ending.thrown };
    closeStep(this.tracer, step.span, step.input, output, ending);
  }

  private whyStopped(ending: Ending | undefined): string {
    const { furthest } = this;
    if (!furthest) return ending ? 'the processor threw' : 'the processor called no stage';
    return `\`${this.identity(furthest.index).name}\` ${furthest.threw ? 'threw' : STOPPED[this.run.style]}`;
  }

  private identity(index: number): StepIdentity {
    const step = this.run.steps[index];
    return identifyStep(step, this.nests && !step.isDestination ? 'middleware' : 'stage', index);
  }
}

/** The end of a nested list calls the outer list's `next`: the first `next` of the two is the caller. */
function calledBy(span: OpenSpan, next: Call): Call {
  return (payload) => {
    caller ??= span;
    try {
      return next(payload);
    } finally {
      caller = undefined;
    }
  };
}
