import type { Result } from '../../events/result.js';
import type { Hub } from '../hub.js';
import type { HubSpan } from '../scope.js';
import { NO_VALUE, type Ending } from '../tracer.js';
import type { DebugHost, Release } from './debug-host.js';
import type { Failing } from './protocol.js';

/** Where to pause, if at all: on the line that makes the result, or only once the step has ended. */
export type PausePlace = 'at-result' | 'after-step' | undefined;

const canFail = ({ kind }: HubSpan): boolean => kind === 'hook' || kind === 'callback';

/** Stops the debugger when a hook or callback fails or asks for a retry. */
export class FailurePause {
  /** What the coming or present pause is for. */
  failure: Failing | undefined;
  /** When it began, on the platform's clock. */
  hitAt: number | undefined;
  private breakpoints: Release | undefined;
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

  /** The running function `maker` has made a failure or a retry. */
  failing({ again, status, data }: Result, maker: object): void {
    const { span } = this.hub.scope();
    const isInStep = span ? span.isOpen && canFail(span) : !this.hub.platform.followsAwait;
    // The library makes `threw` itself, and exceptions have the debugger's own breakpoints.
    if (!isInStep || status === 'threw' || this.place() !== 'at-result') return;
    this.release();
    const failure = failureOf(span, again ? 'again' : 'failed', status);
    const { locator } = this.hub.platform;
    locator.markCall?.(maker);
    failure.madeAt = locator.call(maker);
    const breakpoints = this.host.breakAfterResult?.(maker, () => {
      if (this.hitAt !== undefined || this.hub.scope().span !== span) return false;
      this.begin(failure);
      return true;
    });
    if (span) this.paused.add(span);
    else this.unclaimed = failure;
    this.breakpoints = breakpoints;
    if (!breakpoints) this.pauseNow(failure, data);
  }

  /** A step may also return a result that was made earlier, or throw and be retried. */
  end(span: HubSpan, output: unknown, { outcome, status }: Ending): void {
    if (!canFail(span) || (outcome !== 'failed' && outcome !== 'again')) return;
    if (this.paused.has(span)) return this.release();
    if (this.unclaimed && this.unclaimed.status === status) this.unclaimed = undefined;
    else if (this.place())
      this.pauseNow(failureOf(span, outcome, status), output === NO_VALUE ? undefined : output);
  }

  release(): void {
    this.breakpoints?.();
    this.breakpoints = this.failure = this.hitAt = undefined;
  }

  private begin(failure: Failing): void {
    this.failure = failure;
    this.hitAt = this.hub.platform.now();
    this.announce(failure);
  }

  private pauseNow(failure: Failing, data: unknown): void {
    this.begin(failure);
    this.host.pause(failure.step, failure.outcome, failure.status, data);
    this.release();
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
