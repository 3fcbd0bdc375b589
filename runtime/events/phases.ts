/** The keys of a hooks object, in the order they run. `again` runs between attempts. */
export const Phase = {
  Before: 'before',
  Mid: 'mid',
  After: 'after',
  Incomplete: 'incomplete',
  Done: 'done',
  Ok: 'ok',
  Failed: 'failed',
  Finally: 'finally',
  Again: 'again',
} as const;

/** A key of a hooks object. */
export type Phase = (typeof Phase)[keyof typeof Phase];

/** Where a callback runs: before or after `mid`. */
export type CallbackStage = (typeof CALLBACK_STAGES)[number];

export const PHASES: readonly Phase[] = /* @__PURE__ */ Object.values(Phase);

export const CALLBACK_STAGES = ['pre', 'post'] as const;

/** The phases that a failure, an incomplete result or the done flag can stop, in order. */
export const MAIN_PHASES = ['before', 'pre', 'mid', 'post', 'after'] as const;

export const isMain = (phase: string): boolean =>
  (MAIN_PHASES as readonly string[]).includes(phase);

/** The phases that follow, each entered only if the result calls for it. `finally` comes last. */
export const CLOSING_PHASES = ['incomplete', 'done', 'ok', 'failed'] as const;

/** What other libraries call our phases. */
export const PHASE_SYNONYMS: Readonly<Record<string, Phase>> = {
  error: 'failed',
  catch: 'failed',
  notOk: 'failed',
  success: 'ok',
  complete: 'ok',
  passed: 'ok',
  fulfilled: 'ok',
  finished: 'finally',
  start: 'before',
  begin: 'before',
  retry: 'again',
  pre: 'before',
  post: 'after',
  main: 'mid',
};
