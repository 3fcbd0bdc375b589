import type { Call, Step } from '../../shared/pipeline-definition.js';
import type { PipelineRun } from '../../pipeline/probe.js';
import type { Style } from '../../pipeline/processor.js';
import { ownName } from '../../shared/step-name.js';
import { isThenable } from '../../shared/thenable.js';
import {
  NO_VALUE,
  type Ending,
  type OpenSpan,
  type Scope,
  type StepIdentity,
  type Tracer,
} from '../tracer.js';
import { identify, recordSkipped } from './identity.js';
import { afterStream, watchStream } from './stream.js';

interface CalledStep {
  readonly index: number;
  readonly span: OpenSpan;
  /** What was current before the step. */
  readonly outer: Scope | undefined;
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

const identities = new WeakMap<Step, StepIdentity>();

/** The middleware whose `next` is being called. The step that it reaches, in any list, is its child. */
let caller: OpenSpan | undefined;

export function tracePipeline(tracer: Tracer, run: PipelineRun): unknown {
  const span = tracer.openChain('pipeline', run.name ?? 'pipeline', run.entry, run.payload);
  if (span.muted) return tracer.enter(span, () => run.process(run.steps.map((step) => step.call)));
  return new PipelineTrace(tracer, run, span).process();
}

class PipelineTrace {
  private readonly nests: boolean;
  /** How often each step was called. */
  private readonly calls: number[];
  private furthest: CalledStep | undefined;
  private thrower: { step: CalledStep; thrown: unknown } | undefined;
  private endsWithLastStep = false;
  /** No code of the user's runs between the stages, so the context is put back once, after them all. */
  private goesStraightOn = false;

  constructor(
    private readonly tracer: Tracer,
    private readonly run: PipelineRun,
    private readonly span: OpenSpan,
  ) {
    this.nests = run.style === 'nested' || run.style === 'nested-sync';
    this.calls = run.steps.map(() => 0);
  }

  process(): unknown {
    const { run, tracer, span } = this;
    const calls = run.steps.map((_, index): Call => this.call.bind(this, index));
    let output: unknown;
    caller = undefined;
    this.goesStraightOn = run.style === 'chained';
    const outer = tracer.makeCurrent(span);
    try {
      output = tracer.wrap(span, () => run.process(calls))();
    } catch (thrown) {
      this.end(NO_VALUE, { outcome: 'threw', thrown });
      throw thrown;
    } finally {
      this.goesStraightOn = false;
      tracer.makeCurrent(outer);
    }
    // Anything but a native promise is a custom processor's to give, and not ours to set going.
    if (!(output instanceof Promise) || run.steps.length === 0) {
      this.end(output);
      return output;
    }
    this.endsWithLastStep = run.style === 'chained';
    return this.endsWithLastStep
      ? output
      : observed(output, (value, ending) => this.end(value, ending));
  }

  /** Middleware nests on the stack, so this frame is kept small: the work is in the methods below. */
  private call(index: number, ...args: Parameters<Call>): unknown {
    const step = this.begin(index, args);
    try {
      step.output = step.work();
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
    const outer = this.tracer.makeCurrent(span);
    const work = this.tracer.wrap(span, this.run.steps[index].call.bind(undefined, ...args));
    const step: CalledStep = {
      index,
      span,
      outer,
      work,
      input: args[0],
      output: undefined,
      threw: false,
    };
    if (index >= (this.furthest?.index ?? 0)) this.furthest = step;
    return step;
  }

  private threw(step: CalledStep, thrown: unknown): unknown {
    if (!this.goesStraightOn) this.tracer.makeCurrent(step.outer);
    this.settle(step, NO_VALUE, { outcome: 'threw', thrown });
    return thrown;
  }

  private returned(step: CalledStep): unknown {
    const { run } = this;
    const { output } = step;
    if (!this.goesStraightOn) this.tracer.makeCurrent(step.outer);
    if (run.style === 'nested-sync' || !isThenable(output)) {
      this.settle(step, output);
      return output;
    }
    const promise = Promise.resolve(output);
    const watched = observed(promise, (value, ending) => this.settle(step, value, ending));
    // Whoever else gets the promise may leave its rejection unhandled, which must still be reported.
    if (run.style !== 'chained' && run.style !== 'interruptible') return watched;
    // The library awaits this one, so it can have the original, with no turn added.
    watched.catch(() => {});
    return promise;
  }

  private settle(step: CalledStep, output: unknown, ending?: Ending): void {
    const { tracer } = this;
    step.threw = ending !== undefined;
    if (ending && (!this.thrower || this.thrower.thrown !== ending.thrown))
      this.thrower = { step, thrown: ending.thrown };
    const close = (how?: Ending): void => tracer.close(step.span, output, how);
    if (output === step.input || !watchStream(tracer, step.span, output, close)) close(ending);
    if (this.endsWithLastStep && (ending || step.index === this.calls.length - 1))
      this.end(output, ending);
  }

  private end(output: unknown, ending?: Ending): void {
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
    const close = (how?: Ending): void =>
      tracer.close(span, output, stop ? { outcome: 'ok', ...how, ...stop } : how);
    if (output === this.run.payload || !afterStream(output, close)) close(ending);
  }

  private whyStopped(ending: Ending | undefined): string {
    const { furthest } = this;
    if (!furthest) return ending ? 'the processor threw' : 'the processor called no stage';
    return `\`${this.identity(furthest.index).name}\` ${furthest.threw ? 'threw' : STOPPED[this.run.style]}`;
  }

  private identity(index: number): StepIdentity {
    const step = this.run.steps[index];
    let identity = identities.get(step);
    if (identity) return identity;
    const kind = this.nests && !step.isDestination ? 'middleware' : 'stage';
    identity = identify(kind, step.given, kind, index, step.method);
    if (step.isDestination) identity = { ...identity, name: ownName(step.given) ?? 'destination' };
    identities.set(step, identity);
    return identity;
  }
}

/** A promise that settles as `promise` does, once `listener` has heard how. */
function observed(
  promise: Promise<unknown>,
  listener: (output: unknown, ending?: Ending) => void,
): Promise<unknown> {
  return promise.then(
    (output) => {
      listener(output);
      return output;
    },
    (thrown: unknown) => {
      listener(NO_VALUE, { outcome: 'threw', thrown });
      throw thrown;
    },
  );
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
