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
  /** Milliseconds before a retry, or a function of the attempt that failed. Needs `runAsync`. Default: `0`. */
  againDelay?: number | ((attempt: number) => number) | undefined;
  /** Checked before each step. It ends a delay at once, and its reason is thrown. */
  signal?: AbortSignal | undefined;
}

/** A policy with every default filled in. */
export type FullPolicy = Readonly<
  { [Key in Exclude<keyof Policy, 'signal'>]-?: NonNullable<Policy[Key]> } & {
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
  signal: undefined,
});

export const POLICY_KEYS = /* @__PURE__ */ Object.keys(DEFAULT_POLICY) as readonly (keyof Policy)[];
