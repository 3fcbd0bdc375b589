import type { Result } from '../../events/result.js';
import type { Hub } from '../hub.js';
import type { HubSpan } from '../scope.js';
import { NO_VALUE, type Ending } from '../tracer.js';
import type { DebugHost } from './debug-host.js';
import type { Failing } from './protocol.js';

/** Where to pause, if at all: on the line that makes the result, or only once the step has ended. */
export type PausePlace = 'at-result' | 'after-step' | undefined;

const canFail = ({ kind }: HubSpan): boolean => kind === 'hook' || kind === 'callback';

/** Stops the debugger when a hook or callback fails or asks for a retry. */
export class FailurePause {
  /** What the present pause is for. */
  failure: Failing | undefined;
  /** When it began, on the platform's clock. */
  hitAt: number | undefined;
  /** Steps that have had their pause. */
  private readonly paused = new WeakSet<HubSpan>();
  /** In a page, the step of a result that is made after an `await` is known only when it ends. */
  private unclaimed: Failing | undefined;

  constructor(
    private readonly hub: Hub,
    private readonly host: DebugHost,
    private readonly place: () => PausePlace,
    private readonly announce: (failure: Failing) => void,
  ) {}

  /** Pauses within the call. Just after it, at the `return`, V8 no longer shows the variables of blocks. */
  failing({ again, status, data }: Result): void {
    const { span } = this.hub.scope();
    const isInStep = span ? span.isOpen && canFail(span) : !this.hub.platform.followsAwait;
    // The library makes `threw` itself, and exceptions have the debugger's own breakpoints.
    if (!isInStep || status === 'threw' || this.place() !== 'at-result') return;
    const failure = failureOf(span, again ? 'again' : 'failed', status);
    if (span) this.paused.add(span);
    else this.unclaimed = failure;
    this.pause({ ...failure, isAtResult: true }, data);
  }

  /** A step may also return a result that was made earlier, or throw and be retried. */
  end(span: HubSpan, output: unknown, { outcome, status }: Ending): void {
    if (!canFail(span) || (outcome !== 'failed' && outcome !== 'again')) return;
    if (this.paused.has(span)) return;
    if (this.unclaimed && this.unclaimed.status === status) this.unclaimed = undefined;
    else if (this.place())
      this.pause(failureOf(span, outcome, status), output === NO_VALUE ? undefined : output);
  }

  private pause(failure: Failing, data: unknown): void {
    this.failure = failure;
    this.hitAt = this.hub.platform.now();
    this.announce(failure);
    this.host.pause(failure.step, failure.outcome, failure.status, data);
    this.failure = this.hitAt = undefined;
  }
}

/** Plain JavaScript can give a status of any type. */
const failureOf = (
  span: HubSpan | undefined,
  outcome: Failing['outcome'],
  status: unknown,
): Failing => ({
  outcome,
  status: typeof status === 'string' || typeof status === 'number' ? String(status) : undefined,
  step: span?.name,
  span: span?.id,
});
