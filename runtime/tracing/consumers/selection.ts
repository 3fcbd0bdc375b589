import type { RequestName } from '../consumer.js';
import type { DroppedRecord } from '../trace-format.js';

/** Says why an outermost chain is left out, or nothing if it is kept. */
export type Selection = (name: string, request?: RequestName) => DroppedRecord['cause'] | undefined;

/** Stepping by the golden ratio spreads picks evenly, and falls in step with no regular workload. */
const STEP = (Math.sqrt(5) - 1) / 2;

/**
 * `filter` holds names of chains or requests, where `*` is any text and a leading `!` leaves out.
 * `sample` is a share, and `seed` says where its picks begin.
 */
export function createSelection(filter: readonly string[] = [], sample = 1, seed = 0): Selection {
  const kept = matcher(filter.filter((name) => !name.startsWith('!')));
  const leftOut = matcher(filter.flatMap((name) => (name.startsWith('!') ? name.slice(1) : [])));
  // Not `Math.random`: the program may have seeded it, and must get the same numbers when traced.
  let position = (seed * STEP) % 1;
  const pick = (): boolean => (position = (position + STEP) % 1) < sample;
  const pickedRequests = new WeakMap<RequestName, boolean>();
  const pickWhole = (request: RequestName): boolean => {
    if (!pickedRequests.has(request)) pickedRequests.set(request, pick());
    return pickedRequests.get(request)!;
  };
  return (name, request) => {
    const matches = (names: RegExp): boolean =>
      names.test(name) || (request !== undefined && names.test(request.name));
    if ((leftOut && matches(leftOut)) || (kept && !matches(kept))) return 'filter';
    return sample === 1 || (request ? pickWhole(request) : pick()) ? undefined : 'sampling';
  };
}

function matcher(names: readonly string[]): RegExp | undefined {
  const patterns = names.map((name) =>
    name.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replace(/\*+/g, '.*'),
  );
  return names.length > 0 ? new RegExp(`^(?:${patterns.join('|')})$`, 's') : undefined;
}
