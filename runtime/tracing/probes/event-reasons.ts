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

/** Follows what a step did, when it would have been retried but for the limit. */
export const outOfRetries = ({ againLimit }: Policy): string =>
  ` with no retries left (\`againLimit\` is ${againLimit})`;

/** Why an attempt that ran out of time ended. */
export const timedOut = ({ stepTimeout }: Policy): { reason: string; policy: keyof Policy } => ({
  reason: `timed out (\`stepTimeout\` is ${stepTimeout} ms)`,
  policy: 'stepTimeout',
});
