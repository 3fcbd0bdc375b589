import type { Policy } from '../../events/policy.js';
import type { Result } from '../../events/result.js';
import type { Ending } from '../tracer.js';

export function endingOf(result: Result): Ending {
  const failure = result.again ? 'again' : 'failed';
  const success = result.completed ? 'ok' : 'incomplete';
  return { outcome: result.ok ? success : failure, status: statusOf(result) };
}

/** Plain JavaScript may pass anything as a status, and making text of an object runs its code. */
function statusOf({ status }: { status: unknown }): string | undefined {
  return typeof status === 'string' || typeof status === 'number' ? `${status}` : undefined;
}

/** What a step did that stops a run, such as "failed with `too_high`". */
export function verdictOf(result: Result, key: keyof Policy): string {
  const status = statusOf(result);
  const withStatus = status === undefined ? '' : ` with \`${status}\``;
  if (key === 'keepRunningOnDone') return 'set the done flag';
  return key === 'jumpOnIncomplete' ? `was incomplete${withStatus}` : `failed${withStatus}`;
}
