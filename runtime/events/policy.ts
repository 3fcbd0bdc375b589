import type { Failure } from './result.js';

// `result` is always given. As a rest parameter, it lets a program call the function with the attempt alone.
type DelayOf = (attempt: number, ...result: Failure[]) => number;

/** How a run reacts to its steps' results. */
export interface Policy {
  /** Go on after a failed step. The result stays failed unless a later step replaces it. Default: `false`. */
  jumpOnFailure?: boolean | undefined;
  /** Go on after an incomplete step. Default: `false`. */
  jumpOnIncomplete?: boolean | undefined;
  /** Go on after the done flag is set. Default: `false`. */
  keepRunningOnDone?: boolean | undefined;
  /** After a failure, give later hooks the last good data and not the failure's. Default: `true`. */
  ignoreFailedDataOnJump?: boolean | undefined;
  /** A result still incomplete when the closing phases begin has `ok: false`. Default: `true`. */
  markIncompleteAsFailed?: boolean | undefined;
  /** Retries allowed for each hook. Default: `1`. */
  againLimit?: number | undefined;
  /** Milliseconds before a retry, or a function of the attempt that failed and its result. Needs `runAsync`. Default: `0`. */
  againDelay?: number | DelayOf | undefined;
  /** Retry a step that throws: `true`, or a test of the thrown value. Past the limit it is thrown on. Default: `false`. */
  againOnThrow?: boolean | ((thrown: unknown) => boolean) | undefined;
  /** Milliseconds for each attempt. Then `executor.signal` aborts, and the step counts as throwing a `TimeoutError`. Needs `runAsync`. */
  stepTimeout?: number | undefined;
  /** Checked before each step. It ends a delay at once, and its reason is thrown. */
  signal?: AbortSignal | undefined;
}

/** The keys that an `Executor` written by hand, as in a test, may leave out. */
type OptionalKey = 'againOnThrow' | 'stepTimeout';

/** A policy with every default filled in. */
export type FullPolicy = Readonly<
  { [Key in Exclude<keyof Policy, 'signal' | OptionalKey>]-?: NonNullable<Policy[Key]> } & Pick<
    Policy,
    OptionalKey
  > & {
      signal: AbortSignal | undefined;
    }
>;

export const DEFAULT_POLICY: FullPolicy = /* @__PURE__ */ Object.freeze({
  jumpOnFailure: false,
  jumpOnIncomplete: false,
  keepRunningOnDone: false,
  ignoreFailedDataOnJump: true,
  markIncompleteAsFailed: true,
  againLimit: 1,
  againDelay: 0,
  againOnThrow: false,
  stepTimeout: undefined,
  signal: undefined,
});

export const POLICY_KEYS = /* @__PURE__ */ Object.keys(DEFAULT_POLICY) as readonly (keyof Policy)[];

const LONGEST_TIMER = 2 ** 31 - 1;

/** What a key takes, if not this value. `false` if it does take it, and nothing for an unknown key. */
export function wantedFor(key: string, value: unknown): string | false | undefined {
  const isAmount = typeof value === 'number' && value >= 0;
  if (key === 'againLimit') return !isAmount && 'a number from 0';
  if (key === 'againDelay') {
    const valid = typeof value === 'function' || (isAmount && value <= LONGEST_TIMER);
    return !valid && `milliseconds from 0 to ${LONGEST_TIMER}`;
  }
  if (key === 'stepTimeout') {
    const valid = isAmount && value > 0 && (value <= LONGEST_TIMER || value === Infinity);
    return !valid && `milliseconds from 1 to ${LONGEST_TIMER}`;
  }
  if (key === 'againOnThrow')
    return typeof value !== 'boolean' && typeof value !== 'function' && 'true, false or a function';
  if (key === 'signal')
    return (
      value !== null && typeof (value as AbortSignal).aborted !== 'boolean' && 'an AbortSignal'
    );
  return POLICY_KEYS.includes(key as keyof Policy)
    ? typeof value !== 'boolean' && 'true or false'
    : undefined;
}
