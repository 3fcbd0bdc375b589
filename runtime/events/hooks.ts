import type { CallbackStage, Phase } from './phases.js';
import type { FullPolicy } from './policy.js';
import type { HAS_DATA, Result } from './result.js';

/** What a hook can know of the run that calls it. */
export interface Executor<Source = unknown> {
  /** The first argument of `run`. */
  readonly source: Source;
  readonly event: string;
  /** The policy in force, defaults included. */
  readonly policy: FullPolicy;
  /** Which try at this step it is, from 1. In an `again` hook: the one that just failed. */
  readonly attempt: number;
  /** Aborts with the policy's signal, and at `stepTimeout`. Pass it on to whatever the hook waits for. */
  readonly signal: AbortSignal | undefined;
}

type HookReturning<Data, Source, Returned> = (
  this: Source,
  data: Data,
  phase: Phase | CallbackStage,
  executor: Executor<Source>,
  result: Result<Data>,
) => Returned;

type Verdict<Data> = Result<Data> | true | null | undefined | void;

/** TypeScript widens `async () => true` to a promise of `boolean`. `chainscope check` finds a `false`. */
type AwaitedVerdict<Data> = Verdict<Data> | false;

/** A closing hook may return anything, but a `Result` from it must still fit the event. */
type ClosingVerdict<Data> =
  | Verdict<Data>
  | string
  | number
  | bigint
  | false
  | symbol
  | (object & { then?: undefined; [HAS_DATA]?: undefined });

/**
 * A step of an event. It returns nothing or `true` to carry on, or a `Result`.
 * Under `runAsync` it may return a promise of those.
 */
export type Hook<Data = unknown, Source = unknown> = HookReturning<
  Data,
  Source,
  Verdict<Data> | PromiseLike<AwaitedVerdict<Data>>
>;

type OneOrMore<Step> = Step | readonly Step[] | undefined;

interface ByPhase<Step, ClosingStep> {
  /** Runs first: validate and prepare. */
  before?: OneOrMore<Step>;
  /** The event's own work. It runs between the `pre` and `post` callbacks. */
  mid?: OneOrMore<Step>;
  /** Runs after the `post` callbacks, if nothing stopped the run. */
  after?: OneOrMore<Step>;
  /** First closing phase: runs if the result is not completed. */
  incomplete?: OneOrMore<ClosingStep>;
  /** Second closing phase: runs if the result has the done flag. */
  done?: OneOrMore<ClosingStep>;
  /** Third closing phase: runs if the result is ok. */
  ok?: OneOrMore<ClosingStep>;
  /** Fourth closing phase: runs if the result is a failure. A throw does not come here. */
  failed?: OneOrMore<ClosingStep>;
  /** Runs last, exactly once. After a throw its result is a failure with the status `threw`. It cannot change the result. */
  finally?: OneOrMore<ClosingStep>;
  /** Runs between the attempts at a step that asked for a retry. */
  again?: OneOrMore<Step>;
}

/** An event's hooks by phase. Each value is a hook or an array of them. */
export interface Hooks<Data = unknown, Source = unknown> extends ByPhase<
  Hook<Data, Source>,
  HookReturning<Data, Source, ClosingVerdict<Data> | PromiseLike<ClosingVerdict<Data>>>
> {}

/** The `PromiseLike` that `Hook` allows fits this, and a real `Promise` does not. */
interface DeclaredPromise<Value> extends PromiseLike<Value> {
  catch?: undefined;
}

/** What `run` takes: any `Hook`, but no function that is known to return a promise. */
export type SyncHook<Data, Source> = HookReturning<
  Data,
  Source,
  Verdict<Data> | DeclaredPromise<AwaitedVerdict<Data>>
>;

export interface SyncHooks<Data, Source> extends ByPhase<
  SyncHook<Data, Source>,
  HookReturning<Data, Source, ClosingVerdict<Data> | DeclaredPromise<ClosingVerdict<Data>>>
> {}
