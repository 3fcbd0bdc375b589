import { ChainError } from '../shared/chain-error.js';
import { describe, isClassSyntax, refusePromise } from '../shared/misuse.js';
import { stepName, unwrap } from '../shared/step-name.js';
import { isObject, isThenable } from '../shared/thenable.js';
import type { Executor, Hook } from './hooks.js';
import { isMain } from './phases.js';
import { planData, planPolicy, planSteps, type EventSource, type Steps } from './plan.js';
import type { FullPolicy, Policy } from './policy.js';
import { HAS_DATA, isResult, Result, type Failure } from './result.js';

export type StepList = keyof Steps;

/** Work that yields each promise it must wait for, so that `run` and `runAsync` share it. */
export type Work<Value = void> = Generator<PromiseLike<unknown>, Value, unknown>;

const DONE = { done: true };
const FINISHED = { next: () => DONE, [Symbol.iterator]: () => FINISHED } as Work;

/** One run of an event, with no waiting. Tracing extends this class, which knows nothing of it. */
export class Execution {
  declare protected readonly source: EventSource | null;
  declare protected readonly event: string;
  declare protected steps: Steps;
  declare protected policy: FullPolicy;
  declare protected executor: Executor;
  declare protected result: Result;
  declare private goodData: unknown;
  /** What the step that is being retried returned. */
  declare private asked: Result;
  declare private hasThrown: boolean | undefined;
  /** What the last attempt that ran out of time counts as having thrown. */
  declare protected timeoutError: unknown;
  /** The milliseconds that the last retry waited. */
  declare protected lastDelay: number | undefined;
  /** The policy key that stopped the main phases. */
  protected stoppedBy: keyof Policy | undefined;

  constructor(source: object | null, event: string) {
    this.source = source;
    this.event = event;
  }

  *run(data: unknown, hooks: unknown, policy: Policy | undefined): Work<Result> {
    const steps = this.plan(data, hooks, policy);
    try {
      if (steps.before.length) yield* this.runPhase('before', steps.before);
      if (steps.pre.length && !this.stoppedBy) yield* this.runPhase('pre', steps.pre);
      if (steps.mid.length && !this.stoppedBy) yield* this.runPhase('mid', steps.mid);
      if (steps.post.length && !this.stoppedBy) yield* this.runPhase('post', steps.post);
      if (steps.after.length && !this.stoppedBy) yield* this.runPhase('after', steps.after);

      if (!this.result.completed) {
        if (this.policy.markIncompleteAsFailed)
          this.result = Result.from(this.result, { ok: false });
        if (steps.incomplete.length) yield* this.runPhase('incomplete', steps.incomplete);
      }
      if (steps.done.length && this.result.done) yield* this.runPhase('done', steps.done);
      if (steps.ok.length && this.result.ok) yield* this.runPhase('ok', steps.ok);
      if (steps.failed.length && !this.result.ok) yield* this.runPhase('failed', steps.failed);
    } catch (thrown) {
      this.hasThrown = true;
      this.result = Result.fail('threw', thrown);
      this.setAttempt(1);
      try {
        if (steps.finally.length) yield* this.runPhase('finally', steps.finally);
      } catch {
        // The first throw is the one that the caller needs.
      }
      throw thrown;
    }
    if (steps.finally.length) yield* this.runPhase('finally', steps.finally);
    return this.result;
  }

  private plan(data: unknown, hooks: unknown, policy: Policy | undefined): Steps {
    const { source, event } = this;
    if (typeof event !== 'string') {
      const problem = `run: got ${describe(event)} as the event.`;
      throw new ChainError('invalid-argument', `${problem} Call run(source, 'name', data, hooks).`);
    }
    this.goodData = planData(source, event, data);
    this.result = Result.ok(this.goodData);
    this.steps = planSteps(source, event, hooks);
    this.policy = planPolicy(source, event, policy);
    this.checkPolicy();
    this.setAttempt(1);
    return this.steps;
  }

  protected checkPolicy(): void {
    const { againDelay, stepTimeout = Infinity } = this.policy;
    if (!againDelay && stepTimeout === Infinity) return;
    const key = againDelay ? 'againDelay' : 'stepTimeout';
    const message = `Event '${this.event}': run() cannot wait for ${key}. Use runAsync().`;
    throw new ChainError('delay-in-sync-run', message);
  }

  /** Most hooks return nothing. Those run here, since a generator costs more than they do. */
  protected runPhase(phase: StepList, hooks: readonly Hook[]): Work {
    if (phase === 'finally') return this.runFinally(hooks);
    if (this.policy.againOnThrow) return this.runSteps(phase, hooks, 0, hooks.length);
    for (let index = 0; index < hooks.length; index++) {
      const returned = this.start(hooks[index], phase, index);
      if (isObject(returned)) return this.runSteps(phase, hooks, index, hooks.length, returned);
      this.read(returned, phase, index);
    }
    return FINISHED;
  }

  /** Each hook here cleans up something of its own, so one that throws does not stop the rest. */
  private *runFinally(hooks: readonly Hook[]): Work {
    const thrown: unknown[] = [];
    for (let index = 0; index < hooks.length; index++) {
      try {
        yield* this.runSteps('finally', hooks, index, index + 1);
      } catch (value) {
        thrown.push(value);
      }
    }
    if (thrown.length) throw thrown[0];
  }

  /** Runs the steps from `index` up to `end`. `started` is what the first returned, if it has run. */
  protected *runSteps(
    phase: StepList,
    hooks: readonly Hook[],
    index: number,
    end: number,
    started?: object,
  ): Work {
    while (index < end) {
      let returned: unknown;
      try {
        returned = started ?? this.start(hooks[index], phase, index);
        if (isThenable(returned)) returned = yield this.awaitable(returned, phase, index);
      } catch (thrown) {
        if (!this.asksForRetry(thrown, phase) || this.isLastAttempt) throw thrown;
        returned = Result.again('threw', thrown);
      }
      started = undefined;
      const result = this.read(returned, phase, index);

      if (phase === 'again') {
        if (result && !this.adviseRetry(result)) return;
      } else if (result && isMain(phase)) {
        if (!result.again) this.adopt(result);
        else if (yield* this.prepareRetry(result)) continue;
        this.stoppedBy = this.stoppingKey();
        if (this.stoppedBy) end = index;
      } else if (result && phase !== 'finally') {
        this.adopt(result);
      }
      if (this.executor.attempt > 1 && phase !== 'again') this.setAttempt(1);
      index++;
    }
  }

  private start(hook: Hook, phase: StepList, index: number): unknown {
    const { signal } = this.policy;
    if (signal?.aborted && phase !== 'finally') throw signal.reason;
    try {
      return this.call(hook, phase, index);
    } catch (thrown) {
      // Known only now, since looking at the text of every hook would slow each run.
      if (!isClassSyntax(unwrap(hook))) throw thrown;
      const message = `${this.blame(phase, index)} is a class. Pass a function.`;
      throw new ChainError('invalid-hook', message);
    }
  }

  /** Whether a step's throw counts as `Result.again`. */
  protected asksForRetry(thrown: unknown, phase: StepList): boolean {
    const { againOnThrow, signal } = this.policy;
    if (!againOnThrow || !isMain(phase) || signal?.aborted || thrown instanceof ChainError)
      return false;
    const verdict = againOnThrow === true || againOnThrow(thrown);
    if (!isThenable(verdict)) return verdict;
    const message = `Event '${this.event}': againOnThrow returned a promise. Return true or false.`;
    throw refusePromise(verdict, 'invalid-policy', message);
  }

  private get isLastAttempt(): boolean {
    return this.executor.attempt > this.policy.againLimit;
  }

  /** The data that the next hook gets. */
  protected get data(): unknown {
    return this.policy.ignoreFailedDataOnJump || this.hasThrown ? this.goodData : this.result.data;
  }

  protected call(hook: Hook, phase: StepList, _index: number): unknown {
    return hook.call(this.source, this.data, phase, this.executor, this.result);
  }

  protected awaitable(
    promise: PromiseLike<unknown>,
    phase: StepList,
    index: number,
  ): PromiseLike<unknown> {
    const message = `${this.blame(phase, index)} returned a promise, which run() cannot wait for. Use runAsync().`;
    throw refusePromise(promise, 'async-hook-in-sync-run', message);
  }

  /** The result that a hook's return value stands for, if it stands for one. */
  protected read(returned: unknown, phase: StepList, index: number): Result | undefined {
    if (returned == null || returned === true) return undefined;
    if (isResult(returned)) {
      if (!(returned.again && this.isLastAttempt && isMain(phase))) return returned;
      return Result.from(returned, {
        ok: false,
        again: false,
        status: returned.status ?? 'again_limit',
      });
    }
    if (phase !== 'again' && !isMain(phase)) return undefined;
    const cure =
      returned === false ? 'Result.fail(status) to stop' : 'Result.ok(data) to change the data';
    throw new ChainError(
      'invalid-hook-return',
      `${this.blame(phase, index)} returned ${describe(returned)}. Return ${cure}, or nothing to go on.`,
    );
  }

  private adopt(result: Result): void {
    this.result = this.withData(result);
    if (result.ok) this.goodData = this.result.data;
  }

  private withData(result: Result): Result {
    return result[HAS_DATA] ? result : Result.from(result, { data: this.goodData });
  }

  private stoppingKey(): keyof Policy | undefined {
    const { result, policy } = this;
    if (!result.ok && !policy.jumpOnFailure) return 'jumpOnFailure';
    if (!result.completed && !policy.jumpOnIncomplete) return 'jumpOnIncomplete';
    return result.done && !policy.keepRunningOnDone ? 'keepRunningOnDone' : undefined;
  }

  /** Runs the `again` hooks and waits. Tells whether the step is to run again. */
  private *prepareRetry(asked: Result): Work<boolean> {
    const { result: given, goodData: givenData, steps } = this;
    const { attempt } = this.executor;
    const request = (this.result = this.withData((this.asked = asked)));
    if (steps.again.length) yield* this.runPhase('again', steps.again);
    if (!this.result.again) return false;

    const pause = this.pause?.(attempt, request as Failure);
    if (pause) yield pause;
    this.result = Object.is(this.goodData, givenData)
      ? given
      : Result.from(given, { data: this.goodData });
    this.setAttempt(attempt + 1);
    return true;
  }

  /** Takes in the result of an `again` hook. Tells whether the retry is still on. */
  private adviseRetry(advice: Result): boolean {
    if (advice.ok && advice[HAS_DATA]) {
      this.goodData = advice.data;
      // What came with `Result.again` is for every `again` hook.
      if (this.asked.ok || !this.asked[HAS_DATA])
        this.result = Result.from(this.result, { data: advice.data });
    }
    if (advice.ok || advice.again) return true;
    this.adopt(advice);
    return false;
  }

  /** What to wait for before a retry, if anything. */
  protected pause?(attempt: number, asked: Failure): Promise<void> | undefined;

  /** A new executor each time, since a hook may keep the one that it was given. */
  private setAttempt(attempt: number): void {
    const { source, event, policy } = this;
    this.executor = { source, event, policy, attempt, signal: policy.signal };
  }

  protected blame(phase: StepList, index: number): string {
    const name = stepName(this.steps[phase][index], phase, index);
    return `Event '${this.event}': ${name} (in ${phase})`;
  }
}
