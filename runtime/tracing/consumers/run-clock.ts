import type { StartedSpan } from '../consumer.js';
import type { Platform } from '../platform.js';

const NS_PER_MS = 1e6;
const RUNS_REMEMBERED = 1000;

/**
 * Times spans. While the tracer does slow work of its own, the clock of the run that needed it
 * stands still. Other runs keep to real time, and every run starts at its real time.
 */
export class RunClock {
  /** By root: how many milliseconds a run's clock is behind. Few runs are. */
  private readonly lags = new Map<number, number>();
  private lastLagging = 0;
  private ownTimeSeen: number;

  constructor(private readonly platform: Pick<Platform, 'now' | 'ownTime'>) {
    this.ownTimeSeen = platform.ownTime();
  }

  nsAtStart(span: StartedSpan): number {
    if (span.id !== span.root) return this.nsIn(span);
    const { platform } = this;
    const { startedAt } = span;
    // A request is reported late, and the work since its arrival is still to be taken off.
    if (platform.ownTime() !== this.ownTimeSeen) {
      this.ownTimeSeen = Math.max(this.ownTimeSeen, platform.ownTime(startedAt));
    }
    return Math.round((startedAt ?? platform.now()) * NS_PER_MS);
  }

  /** The time now in the run of `span`. Work since the last reading was done for that run. */
  nsIn({ root }: StartedSpan): number {
    const ownTime = this.platform.ownTime();
    if (ownTime !== this.ownTimeSeen) this.holdBack(root, ownTime - this.ownTimeSeen);
    this.ownTimeSeen = ownTime;
    const lag = root > this.lastLagging ? 0 : (this.lags.get(root) ?? 0);
    return Math.round((this.platform.now() - lag) * NS_PER_MS);
  }

  private holdBack(root: number, by: number): void {
    const { lags } = this;
    lags.set(root, (lags.get(root) ?? 0) + by);
    if (lags.size > RUNS_REMEMBERED) lags.delete(lags.keys().next().value!);
    this.lastLagging = Math.max(this.lastLagging, root);
  }
}
