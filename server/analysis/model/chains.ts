import type ts from 'typescript';
import type {
  Hook,
  Link,
  LinkValues,
  Middleware,
  NextCall,
  Stage,
  Unconstructable,
} from './steps.js';
import type { Difference, Key, Name, Range, Shown, ValueType, Written } from './values.js';

interface AnyChain extends Written {
  /** The event, the `name` option, or the variable or class that holds the chain. */
  readonly name: string | undefined;
  /** The token that stands for the chain: `run`, `pipe`, or a class name. */
  readonly head: Range;
  readonly isAsync: boolean;
}

/** The events that a source's `Callbacks` is typed with. */
export interface DeclaredEvents {
  readonly names: readonly string[];
  /** Whether a base class declares them, which cannot know the events of its subclasses. */
  readonly isInherited: boolean;
  dataOf(event: string): ValueType | undefined;
  rangeOf(event: string): Range | undefined;
}

/** What events happen to. */
export interface EventSource {
  readonly name: string;
  /** Its class or object literal, then those it extends. Sources that share one are related. */
  readonly declarations: readonly ts.Node[];
  readonly declaredAt: Range | undefined;
  /** The runs on it in the files of those declarations, and in the modelled file. */
  readonly runs: readonly EventRun[];
  /** `#private` ones included. Nothing if it may have others. */
  readonly members: readonly string[] | undefined;
  readonly methods: readonly string[];
  /** Whether members need no declaration, as in JavaScript. */
  readonly isExtensible: boolean;
  /** What the type argument of its `Callbacks` lists, if that is a closed list. */
  readonly declaredEvents: DeclaredEvents | undefined;
  /** Whether a wrapper lets code out of sight run any event on it. */
  readonly isOpenToCallers: boolean;
  /** Whether a node is written in its class, or in one that it extends. */
  holds(node: ts.Node): boolean;
  /** Whether all of its runs can be seen, and none is of this event. */
  neverRuns(event: string): boolean;
}

/** A call of `run` or `runAsync`, or of a wrapper that passes its arguments on to one. */
export interface EventRun extends AnyChain {
  readonly kind: 'event';
  /** For a call of a wrapper: its name, and the library's call that it comes to. */
  readonly wrapper: { readonly name: string; readonly runAt: Range } | undefined;
  /** Whether it is in a wrapper, whose callers name the event. */
  readonly isRelay: boolean;
  /** Whether this call names the event, and not a wrapper that it calls. */
  readonly namesEvent: boolean;
  /** Nothing if the name is no constant. */
  readonly event: Name | undefined;
  /** Every name that the event may have. Nothing if it may be any. */
  readonly eventNames: readonly string[] | undefined;
  readonly source: EventSource | undefined;
  readonly data: ValueType | undefined;
  readonly dataAt: Range | undefined;
  /** Why its data is not what the source's `Callbacks` declares for the event. */
  readonly undeclaredData: Difference | undefined;
  /** Whether its source may have callbacks. */
  readonly takesCallbacks: boolean;
  /** The callbacks that the loaded files add for it. */
  readonly callbacks: readonly AddedCallback[];
  /** The policy keys that it is sure to have, and that only `runAsync` can obey. */
  readonly waits: readonly Key[];
  /** In the order they run. */
  readonly steps: readonly Hook[];
  /** The helper of `CommonEvents` that it spreads, with the members of the source that it names. */
  readonly commonEvent: { readonly helper: string; readonly members: readonly Name[] } | undefined;
}

/** A callback, as a run meets it. */
export interface AddedCallback {
  readonly hook: Hook;
  readonly priority: number;
}

interface AnyList extends AnyChain {
  /** The method that runs it, and the payload, if this expression runs it. */
  readonly run: { readonly at: Range; readonly payloadAt: Range | undefined } | undefined;
  /** A class that is given as its processor, and that needs an argument. */
  readonly unconstructableProcessor: (Shown & Unconstructable) | undefined;
  /** What the first step is given. */
  readonly input: ValueType | undefined;
}

export interface Pipeline extends AnyList {
  readonly kind: 'pipeline' | 'builder';
  readonly steps: readonly Stage[];
}

export type LostResult =
  /** `reader` is the middleware before it that reads the result. Without one, the run's caller does. */
  | { kind: 'dropped'; step: Middleware; call: NextCall; reader?: Middleware; readAt: Range }
  | { kind: 'unanswered'; at: Range; payload: ValueType; result: ValueType };

export interface MiddlewareList extends AnyList {
  readonly kind: 'middleware';
  /** The destination comes last. */
  readonly steps: readonly Middleware[];
  /** Whether a processor of the user's decides what `next` is. */
  readonly hasCustomProcessor: boolean;
  /** Whether `next` gives whatever the steps after it do, as under `MiddlewareProcessor` in a plain pipeline. */
  readonly isPlain: boolean;
  /** Why its result is not what is read of it. */
  readonly lostResult: LostResult | undefined;
  /** Whether it is sure to have no container when it runs. */
  readonly lacksContainer: boolean;
  /** Whether other files may still give it a `via`. */
  readonly mayGetVia: boolean;
  /** The name of the library's class, where this chain constructs or extends it. */
  readonly className: Written | undefined;
}

export interface LinkChain extends AnyList {
  readonly kind: 'links';
  readonly steps: readonly Link[];
  /** The values of the `new IO(...)` that it is executed on. */
  readonly given: LinkValues | undefined;
}

export type StepList = Pipeline | MiddlewareList | LinkChain;

export type Chain = EventRun | StepList;
