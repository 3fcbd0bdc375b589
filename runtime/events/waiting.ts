const listenersOf = new WeakMap<AbortSignal, { all: Set<() => void>; tellAll: () => void }>();

/**
 * Calls `listener` when `signal` aborts, until the returned function is called. All runs share one
 * listener on a signal, since Node warns of a leak at the eleventh.
 */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (!signal?.addEventListener) return () => {};
  let shared = listenersOf.get(signal);
  if (!shared) {
    const all = new Set<() => void>();
    listenersOf.set(signal, (shared = { all, tellAll: () => all.forEach((each) => each()) }));
  }
  const { all, tellAll } = shared;
  if (all.size === 0) signal.addEventListener('abort', tellAll);
  all.add(listener);
  return () => {
    if (all.delete(listener) && all.size === 0) signal.removeEventListener('abort', tellAll);
  };
}

/** Resolves after `milliseconds`. An abort rejects it at once and leaves no timer behind. */
export function delay(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw signal.reason;
    const timer = setTimeout(() => {
      stopListening();
      resolve();
    }, milliseconds);
    const stopListening = onAbort(signal, () => {
      stopListening();
      clearTimeout(timer);
      reject(signal?.reason);
    });
  });
}

// Taken now: a test that fakes timers later does not know that it should advance this one.
const setRealTimeout = setTimeout;

/** Resolves once timers and I/O have had a turn. */
export const nextTurn = (): Promise<void> => new Promise((resolve) => setRealTimeout(resolve));
