import { isThenable } from '../shared/thenable.js';
import type { Call } from '../shared/pipeline-definition.js';

type Check = (output: unknown) => unknown;

/** Passes the payload from stage to stage: at once, until one of them returns a promise. */
export function inSequence(payload: unknown, stages: readonly Call[], goesOn?: Check): unknown {
  for (let index = 0; index < stages.length;) {
    const stage = stages[index++];
    payload = stage(payload);
    if (isThenable(payload)) return resume(payload, stages, index, goesOn);
    if (goesOn && !goesOn(payload)) break;
  }
  return payload;
}

/** Goes on from `stages[index]` once `pending` is fulfilled. */
async function resume(
  pending: unknown,
  stages: readonly Call[],
  index: number,
  goesOn?: Check,
): Promise<unknown> {
  let payload = await pending;
  while ((!goesOn || goesOn(payload)) && index < stages.length) {
    const stage = stages[index++];
    payload = stage(payload);
    if (isThenable(payload)) payload = await payload;
  }
  return payload;
}
