import { isThenable } from '../shared/thenable.js';
import { Execution, type StepList } from './execution.js';
import type { Hook } from './hooks.js';
import { checked } from './plan.js';
import type { Failure } from './result.js';
import { delay, nextTurn, onAbort } from './waiting.js';

/** Retries with no delay follow each other at once, up to this many and then for this long. */
const PROMPT_RETRIES = 10;
const PROMPT_MILLISECONDS = 5;
/** For where the clock stands still while code runs. */
const MOST_RETRIES_IN_A_TURN = 1000;

/** One run of an event by `runAsync`: it adds all that takes waiting. */
export class AsyncExecution extends Execution {
  declare private lastTurn: number | undefined;
  /** For each hook, what stops the signal of its last timed attempt from following the run's. */
  declare private followers: Map<Hook, () => void> | undefined;

  /** Lets go of the run's signal, which may live far longer than the run. */
  release(): void {
    this.followers?.forEach((unfollow) => unfollow());
  }

  protected override checkPolicy(): void {}

  protected override awaitable(promise: PromiseLike<unknown>): PromiseLike<unknown> {
    return promise;
  }

  protected override call(hook: Hook, phase: StepList, index: number): unknown {
    const { stepTimeout = Infinity } = this.policy;
    return stepTimeout === Infinity || phase === 'finally'
      ? hook.call(this.source, this.data, phase, this.executor, this.result)
      : this.callTimed(hook, phase, index, stepTimeout);
  }

  private callTimed(hook: Hook, phase: StepList, index: number, limit: number): unknown {
    const attempt = this.controllerFor(hook);
    const executor = { ...this.executor, signal: attempt.signal };
    let giveUp: (reason: unknown) => void;
    const timer = setTimeout(() => {
      const message = `${this.blame(phase, index)} took longer than the stepTimeout of ${limit} ms.`;
      attempt.abort((this.timeoutError = new DOMException(message, 'TimeoutError')));
      // The run's own abort, if that came first.
      giveUp(attempt.signal.reason);
    }, limit);

    let pending: Promise<unknown> | undefined;
    try {
      const returned = hook.call(this.source, this.data, phase, executor, this.result);
      if (!isThenable(returned)) return returned;
      pending = new Promise((resolve, reject) => {
        giveUp = reject;
        Promise.resolve(returned).then(resolve, reject);
      });
      return pending.finally(() => clearTimeout(timer));
    } finally {
      if (!pending) clearTimeout(timer);
    }
  }

  /** It follows the run's signal to the end of the run, since a later step may read what this one opened. */
  private controllerFor(hook: Hook): AbortController {
    const { signal } = this.policy;
    const controller = new AbortController();
    this.followers ??= new Map();
    this.followers.get(hook)?.();
    this.followers.set(
      hook,
      onAbort(signal, () => controller.abort(signal?.reason)),
    );
    return controller;
  }

  protected override pause(attempt: number, asked: Failure): Promise<void> | undefined {
    const { againDelay, signal } = this.policy;
    const milliseconds = typeof againDelay === 'number' ? againDelay : againDelay(attempt, asked);
    this.lastDelay = checked(this.event, 'againDelay', milliseconds);
    if (milliseconds) return delay(milliseconds, signal);
    return attempt >= PROMPT_RETRIES ? this.shareEventLoop(attempt) : undefined;
  }

  /** Endless retries would otherwise starve the very timer or socket that is to end them. */
  private shareEventLoop(attempt: number): Promise<void> | undefined {
    const held = Date.now() - (this.lastTurn ??= Date.now());
    if (held < PROMPT_MILLISECONDS && attempt % MOST_RETRIES_IN_A_TURN > 0) return undefined;
    this.lastTurn = undefined;
    return nextTurn();
  }
}
