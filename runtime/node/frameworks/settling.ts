import { builtin } from '../platform/builtins.js';

type Listener = (value: unknown) => unknown;

/** Also one that was made in a test runner's sandbox. */
export const isNativePromise = (value: unknown): value is Promise<unknown> =>
  value instanceof Promise || builtin('node:util').types.isPromise(value);

/**
 * Hears how a step's result settles, just before the framework that awaits it does. Gives what the
 * framework is to get: a promise itself, and a relay for any other `then`, which may start work.
 */
export function beforeFramework(
  result: PromiseLike<unknown>,
  fulfilled: Listener,
  rejected: Listener,
): unknown {
  if (isNativePromise(result)) {
    result.then(fulfilled, rejected);
    return result;
  }
  const both = (ours: Listener, theirs: Listener | null | undefined) => (value: unknown) => {
    ours(value);
    return theirs?.(value);
  };
  return {
    // oxlint-disable-next-line unicorn/no-thenable -- it stands for one
    then: (onValue?: Listener, onError?: Listener) =>
      result.then(both(fulfilled, onValue), both(rejected, onError)),
  };
}
