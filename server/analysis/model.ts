// What the analysis knows of one file. Whatever needs the type checker is worked out on first use.
// A `node` is for server/analysis/ alone: to the rest of the server it is an opaque handle.
import type { Chain, EventRun, EventSource } from './model/chains.js';
import type { Hook, LinkDefinition, Middleware } from './model/steps.js';
import type { Key, Name, Range, Shown, Written } from './model/values.js';

export type * from './model/chains.js';
export type * from './model/steps.js';
export type * from './model/values.js';

/** A call of `callbacks.add`. Half-typed, it may lack any part. */
export interface Callback extends Written {
  readonly source: EventSource | undefined;
  readonly event: Name | undefined;
  readonly stage: Name | undefined;
  readonly hook: Hook | undefined;
  readonly priority: number;
  /** The source's runs of its event. */
  readonly runs: readonly EventRun[];
  /** Whether the type argument of `Callbacks` lists its event. */
  readonly isDeclared: boolean;
}

/** A call such as `pipeline.pipe(x)` whose new pipeline nothing takes. */
export interface DiscardedPipeline extends Written {
  readonly method: Name;
  /** What the first of its methods is called on, if that has a name. */
  readonly receiver: string | undefined;
  /** Whether it was sent a payload, and so looks as if it ran. */
  readonly isSent: boolean;
  /** Whether the receiver is a variable or property that may hold the new pipeline. */
  readonly isAssignable: boolean;
  /** The `const` that must become `let` for that. */
  readonly constKeyword: Range | undefined;
}

/** The keys of a hooks object or a policy, through variables, spreads and imports. */
export interface KeyedObject {
  /** The object literals that it is made of, empty ones included. */
  readonly literals: readonly Written[];
  readonly keys: readonly Key[];
}

/** A value that its policy key does not take. */
export interface RefusedValue extends Shown {
  readonly key: string;
  /** What it is and what the key takes, as a message says them. */
  readonly given: string;
  readonly wanted: string;
}

/** A run that gives a promise, where its caller takes the value to be there already. */
export interface UnawaitedResult extends Written {
  readonly at: Range;
  readonly readAt: Range;
  /** The processor or the stage that makes it a promise. Nothing for a chain that always does. */
  readonly cause: { readonly name: string; readonly range: Range } | undefined;
  /** Whether its type hides the promise. */
  readonly isMistyped: boolean;
}

export interface FileModel {
  readonly file: string;
  readonly text: string;
  /** It has a syntax error or an import that is not found, so the rules may miss what it holds. */
  readonly isIncomplete: boolean;
  /** In source order. */
  readonly chains: readonly Chain[];
  /** Calls that only run a chain which is defined elsewhere, or only hand it the data. */
  readonly reruns: readonly Chain[];
  readonly callbacks: readonly Callback[];
  /** Those given to a run, and those that `getEventHooks` returns. */
  readonly hookObjects: readonly KeyedObject[];
  /** Those given to a run, and those that `getEventPolicy` returns. */
  readonly policyObjects: readonly KeyedObject[];
  readonly refusedPolicyValues: readonly RefusedValue[];
  /** The hooks that `getEventHooks` adds, to whichever event. */
  readonly configuredHooks: readonly Hook[];
  /** Those hooks again, each with a synchronous run that is sure to get it. */
  readonly configuredForRuns: readonly { readonly hook: Hook; readonly run: EventRun }[];
  /** Functions whose `next` is declared to give a promise, whether or not a list here holds them. */
  readonly asyncMiddleware: readonly Middleware[];
  /** The links that it defines with a contract comment. */
  readonly links: readonly LinkDefinition[];
  readonly discardedPipelines: readonly DiscardedPipeline[];
  readonly unawaitedResults: readonly UnawaitedResult[];
  /** `pipeline.process` and its like, passed without their object. */
  readonly detachedMethods: readonly (Name & { readonly owner: string })[];
  /** A subclass's `stages` or `processor` that is not `static`. */
  readonly instanceDeclarations: readonly Name[];
  /** The comments that hold `word`. */
  commentsWith(word: string): readonly Range[];
}
