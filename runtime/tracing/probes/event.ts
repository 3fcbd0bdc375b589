import type { Execution, StepList, Work } from '../../events/execution.js';
import type { Hook } from '../../events/hooks.js';
import { isMain, MAIN_PHASES } from '../../events/phases.js';
import type { Policy } from '../../events/policy.js';
import { HAS_DATA, type Result } from '../../events/result.js';
import { NO_VALUE, type Ending, type OpenSpan, type StepIdentity, type Tracer } from '../tracer.js';
import { endingOf, outOfRetries, timedOut, verdictOf } from './event-reasons.js';
import { identify, recordSkipped } from './identity.js';

interface OpenPhase {
  readonly span: OpenSpan;
  /** How many of its steps have begun. */
  begun: number;
  ending: Ending | undefined;
}

interface BegunStep {
  readonly span: OpenSpan;
  readonly name: string;
  readonly data: unknown;
  isOpen: boolean;
  ranOutOfRetries: boolean;
  /** What it threw, if that counts as asking for a retry. */
  retriedThrow?: { thrown: unknown };
}

type Stop = Pick<Ending, 'stoppedBy' | 'policy'> & { reason: string };

const phaseIdentity = (name: StepList): StepIdentity => ({
  kind: 'phase',
  name,
  definition: undefined,
});

const hookIdentity = (hook: Hook, phase: StepList, index: number): StepIdentity =>
  identify(phase === 'pre' || phase === 'post' ? 'callback' : 'hook', hook, phase, index);

type TracedClass = new (
  ...args: ConstructorParameters<typeof Execution>
) => Execution & { tracer: Tracer; entry: object };

const withSpans = (Untraced: typeof Execution): TracedClass =>
  class TracedExecution extends Untraced {
    declare tracer: Tracer;
    declare entry: object;
    #run!: OpenSpan;
    #phase: OpenPhase | undefined;
    #step: BegunStep | undefined;
    #stop: Stop | undefined;
    #hasThrown = false;

    override run(data: unknown, hooks: unknown, policy: Policy | undefined): Work<Result> {
      const name = typeof this.event === 'string' ? this.event : 'run';
      this.#run = this.tracer.openChain('run', name, this.entry, data);
      const work = super.run(data, hooks, policy);
      return this.#traceRun(work);
    }

    *#traceRun(work: Work<Result>): Work<Result> {
      try {
        const result = yield* work;
        this.tracer.close(this.#run, result.data, { ...endingOf(result), ...this.#stop });
        return result;
      } catch (thrown) {
        this.tracer.close(this.#run, NO_VALUE, { outcome: 'threw', thrown, ...this.#stop });
        throw thrown;
      }
    }

    protected override runPhase(name: StepList, hooks: readonly Hook[]): Work {
      const work = (): Work => super.runPhase(name, hooks);
      return this.#run.muted ? work() : this.#tracePhase(name, this.#closingOnThrow(work));
    }

    *#tracePhase(name: StepList, work: Work): Work {
      const outer = this.#phase;
      const span = this.tracer.open(outer?.span ?? this.#run, phaseIdentity(name), NO_VALUE);
      const phase: OpenPhase = (this.#phase = { span, begun: 0, ending: undefined });
      let stop: Stop | undefined;
      try {
        yield* work;
        if (isMain(name) && this.stoppedBy)
          stop = this.#stop = this.#stopByPolicy(this.stoppedBy, name, phase);
        else if (name === 'again' && !this.result.again)
          stop = { reason: `\`${this.#step?.name}\` ended the retries` };
      } catch (thrown) {
        phase.ending = { outcome: 'threw', thrown };
        stop = this.#stop;
        throw thrown;
      } finally {
        if (stop) this.#skipSteps(span, name, phase.begun, stop.reason);
        this.tracer.close(span, NO_VALUE, phase.ending);
        if (stop && isMain(name)) this.#skipPhasesAfter(name, stop.reason);
        this.#phase = outer;
      }
    }

    /** A throw in `finally` is held back until all its hooks have run, but its span ends now. */
    protected override runSteps(
      name: StepList,
      hooks: readonly Hook[],
      index: number,
      end: number,
      started?: object,
    ): Work {
      const work = super.runSteps(name, hooks, index, end, started);
      return this.#run.muted || name !== 'finally' ? work : this.#closingOnThrow(() => work);
    }

    *#closingOnThrow(work: () => Work): Work {
      try {
        yield* work();
      } catch (thrown) {
        const step = this.#step;
        // The first throw is the one that the caller gets, so it is the one that explains the run.
        if (!this.#hasThrown)
          this.#stop = step?.isOpen ? this.#stopByThrow(step, thrown) : this.#stopBetweenSteps();
        this.#hasThrown = true;
        if (step?.isOpen) this.#closeThrown(step, { outcome: 'threw', thrown });
        this.#step = undefined;
        throw thrown;
      }
    }

    protected override call(hook: Hook, name: StepList, index: number): unknown {
      const call = (): unknown => super.call(hook, name, index);
      const phase = this.#phase;
      if (!phase) return this.tracer.enter(this.#run, call);
      const { data } = this;
      const identity = hookIdentity(hook, name, index);
      const attempt = name === 'again' ? 1 : this.executor.attempt;
      const span = this.tracer.open(
        phase.span,
        identity,
        data,
        attempt,
        attempt > 1 ? this.lastDelay : undefined,
      );
      this.#step = { span, name: identity.name, data, isOpen: true, ranOutOfRetries: false };
      phase.begun = index + 1;
      return this.tracer.enter(span, call);
    }

    protected override asksForRetry(thrown: unknown, name: StepList): boolean {
      const step = this.#step;
      try {
        const asks = super.asksForRetry(thrown, name);
        if (asks && step) step.retriedThrow = { thrown };
        return asks;
      } catch (fault) {
        if (step) this.#closeThrown(step, { outcome: 'threw', thrown });
        this.#stop = { reason: 'the `againOnThrow` test threw', policy: 'againOnThrow' };
        this.#hasThrown = true;
        throw fault;
      }
    }

    protected override read(returned: unknown, name: StepList, index: number): Result | undefined {
      const result = super.read(returned, name, index);
      const step = this.#step;
      if (!step) return result;
      if (step.retriedThrow) {
        this.#closeThrown(step, { outcome: 'again', status: 'threw', ...step.retriedThrow });
        return result;
      }
      const counts = name === 'finally' ? undefined : result;
      const ending = counts && endingOf(counts);
      step.isOpen = false;
      step.ranOutOfRetries = result !== undefined && result !== returned;
      // With no data of its own in the result, the output is the input as the hook left it.
      this.tracer.close(step.span, counts?.[HAS_DATA] ? counts.data : step.data, ending);
      if (ending && ending.outcome !== 'again') this.#phase!.ending = ending;
      return result;
    }

    #timeoutOf(thrown: unknown): Stop | undefined {
      return thrown !== undefined && thrown === this.timeoutError
        ? timedOut(this.policy)
        : undefined;
    }

    #closeThrown(step: BegunStep, ending: Ending): void {
      step.isOpen = false;
      this.tracer.close(step.span, NO_VALUE, { ...ending, ...this.#timeoutOf(ending.thrown) });
    }

    #stopByThrow(step: BegunStep, thrown: unknown): Stop {
      const timeout = this.#timeoutOf(thrown);
      const reason = `\`${step.name}\` ${timeout?.reason ?? 'threw'}`;
      return step.retriedThrow
        ? { reason: reason + outOfRetries(this.policy), stoppedBy: step.span, policy: 'againLimit' }
        : { ...timeout, reason, stoppedBy: step.span };
    }

    #stopByPolicy(key: keyof Policy, name: StepList, phase: OpenPhase): Stop {
      const step = this.#step!;
      phase.ending = endingOf(this.result);
      let reason = `\`${step.name}\` ${verdictOf(this.result, key)}`;
      if (step.ranOutOfRetries) reason += outOfRetries(this.policy);
      const passesOver =
        phase.begun < this.steps[name].length || this.#phasesAfter(name).length > 0;
      if (passesOver)
        return { reason: `${reason}, and \`${key}\` is off`, stoppedBy: step.span, policy: key };
      return {
        reason,
        stoppedBy: step.span,
        policy: step.ranOutOfRetries ? 'againLimit' : undefined,
      };
    }

    #stopBetweenSteps(): Stop {
      if (this.policy.signal?.aborted)
        return { reason: 'the `signal` was aborted', policy: 'signal' };
      return { reason: '`againDelay` gave no delay to wait for', policy: 'againDelay' };
    }

    #phasesAfter(name: StepList): StepList[] {
      const later = MAIN_PHASES.slice((MAIN_PHASES as readonly StepList[]).indexOf(name) + 1);
      return later.filter((phase) => this.steps[phase].length > 0);
    }

    #skipSteps(parent: OpenSpan, name: StepList, from: number, reason: string): void {
      const hooks = this.steps[name];
      for (let index = from; index < hooks.length; index++) {
        recordSkipped(this.tracer, parent, hookIdentity(hooks[index], name, index), reason);
      }
    }

    #skipPhasesAfter(name: StepList, reason: string): void {
      for (const later of this.#phasesAfter(name)) {
        const span = this.tracer.open(this.#run, phaseIdentity(later), NO_VALUE);
        this.#skipSteps(span, later, 0, reason);
        this.tracer.close(span, NO_VALUE, { outcome: 'skipped', reason });
      }
    }
  };

const tracedClasses = new WeakMap<typeof Execution, TracedClass>();

export function traceExecution(
  tracer: Tracer,
  Untraced: typeof Execution,
  entry: object,
  args: ConstructorParameters<typeof Execution>,
): Execution {
  let Traced = tracedClasses.get(Untraced);
  if (!Traced) tracedClasses.set(Untraced, (Traced = withSpans(Untraced)));
  const execution = new Traced(...args);
  execution.tracer = tracer;
  execution.entry = entry;
  return execution;
}
