// An error keeps only the top `Error.stackTraceLimit` frames. While the tracer's own lie on the
// stack the limit is that much higher, so that they push out none of the program's.

const realm: { stackTraceLimit?: unknown } = Error;

/** Raises a limit of more than one by `frames`. Give what it returns to `narrowStacks`, with the same `frames`. */
export function widenStacks(frames: number): number {
  const limit = realm.stackTraceLimit;
  return typeof limit === 'number' && limit > 1 && setLimit(limit + frames) ? limit : NaN;
}

/** Puts the limit back, unless the program has set one of its own meanwhile. */
export function narrowStacks(limit: number, frames: number): void {
  if (realm.stackTraceLimit === limit + frames) setLimit(limit);
}

function setLimit(limit: number): boolean {
  try {
    realm.stackTraceLimit = limit;
    return true;
  } catch {
    // The intrinsics are frozen.
    return false;
  }
}
