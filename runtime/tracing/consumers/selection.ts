import type { DroppedRecord } from '../trace-format.js';

/** Says why an outermost chain is left out, or nothing if it is kept. */
export type Selection = (name: string) => DroppedRecord['cause'] | undefined;

/** Stepping by the golden ratio spreads picks evenly, and falls in step with no regular workload. */
const STEP = (Math.sqrt(5) - 1) / 2;

/** `filter` holds names, where `*` is any text and a leading `!` leaves out. `sample` is a share. */
export function createSelection(filter: readonly string[] = [], sample = 1): Selection {
  const kept = matcher(filter.filter((name) => !name.startsWith('!')));
  const leftOut = matcher(filter.flatMap((name) => (name.startsWith('!') ? name.slice(1) : [])));
  // Not `Math.random`: the program may have seeded it, and must get the same numbers when traced.
  let position = (performance.timeOrigin * STEP) % 1;
  return (name) => {
    if (leftOut?.test(name) || kept?.test(name) === false) return 'filter';
    position = (position + STEP) % 1;
    return position < sample ? undefined : 'sampling';
  };
}

function matcher(names: readonly string[]): RegExp | undefined {
  const patterns = names.map((name) =>
    name.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replace(/\*+/g, '.*'),
  );
  return names.length > 0 ? new RegExp(`^(?:${patterns.join('|')})$`, 's') : undefined;
}
