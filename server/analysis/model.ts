// What the analysis knows of one file. Whatever needs the type checker is worked out on first use.
// A `node` is for server/analysis/ alone: to the rest of the server it is an opaque handle.
import type ts from 'typescript';

/** Offsets into a file's text, in UTF-16 code units. */
export interface Range {
  readonly file: string;
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Range {
  readonly text: string;
}

/** A piece of source, which may lie in another file than the modelled one. */
export interface Written {
  readonly node: ts.Node;
  readonly range: Range;
}

/** Where the modelled file shows something: the thing itself, or the name that it is imported by. */
export interface Shown extends Written {
  readonly shownAt: Range;
}

/** A key or a constant string. Its range includes any quotes. */
export interface Name extends Shown {
  readonly text: string;
}

/** A key of an object. */
export interface Key extends Name {
  /** It may be gone by the time that the object is used, or another object may be. */
  readonly isDoubtful?: boolean;
}

/** The smallest thing that keeps a value of one type from being one of another. */
export interface Difference {
  /** `missing`: the member at `path` is not there. `type`: it is, with another type. */
  readonly kind: 'missing' | 'type';
  /** Member names, with `[]` for the items of a collection. Empty for the value as a whole. */
  readonly path: readonly string[];
  readonly given: string;
  readonly wanted: string;
}

/** A known type. One that is `any`, `unknown` or unresolved has no handle at all. */
export interface ValueType {
  readonly type: ts.Type;
  readonly text: string;
  /** `void` or `undefined`. */
  readonly isNothing: boolean;
  readonly mayBePromise: boolean;
  readonly awaited: ValueType | undefined;
  /** Nothing if a value of this type will do where `wanted` is asked for. */
  differenceTo(wanted: ValueType): Difference | undefined;
}

/** Something that code does with a value, and that the code which makes the value does not allow. */
export interface Lack extends Written {
  /** `missing`: there is no member at `path`. The others speak of what is there. */
  readonly problem: 'missing' | 'nothing' | 'not-iterable' | 'promised';
  /** Member names, with `[]` for the items of an array. Empty for the value as a whole. */
  readonly path: readonly string[];
  /** What is read in turn of that which is at `path`. */
  readonly member: string | undefined;
  /** The last name of `path`, where it is written. */
  readonly name: Name | undefined;
  /** The whole value, and the part of it that has the problem, as a message shows them. */
  readonly given: string;
  readonly holder: string;
  /** The members that the holder does have. */
  readonly others: readonly string[];
  /** What else it takes to be sure of a fault: that one of `others` is alike, or a mere slip away. */
  readonly needs: 'nothing' | 'likeness' | 'slip';
  /** It comes of what one run is given, so the fault may be that run's. */
  readonly isOfSample: boolean;
}

/** A class that the library would construct with no arguments, though it needs one. */
export interface Unconstructable {
  readonly parameter: Name;
}

/** The function that does a step's work. Its range is its head, up to the end of its parameters. */
export interface Body extends Written {
  /** Whether it is written where the step is listed, and so serves nothing else. */
  readonly isInline: boolean;
}

/** A method that uses `this`, passed without its object. */
export interface UnboundMethod extends Shown {
  readonly owner: string;
  readonly firstUse: Range;
  /** Whether the `this` that it is called with has all that it uses. */
  readonly mayMeanSource: boolean;
}

/** A step that is no function, and lacks the method that it would be called by. */
export interface MissingHandler {
  readonly method: string;
  readonly methods: readonly string[];
  /** The method is there, but on the class, on its instances, or on what a builder builds. */
  readonly isOn: 'class' | 'instances' | 'built' | undefined;
  readonly declaration: Range | undefined;
}

export interface Step extends Shown {
  /** As a trace would name it. */
  readonly name: string;
  /** For hooks and callbacks. */
  readonly phase?: string;
  /** Whether it comes from the pipeline that this one extends, as in `base.pipe(...)`, or from a wrapper. */
  readonly isInherited: boolean;
  /** `unknown` also stands for a run of steps that cannot be seen, such as `...extra`. */
  readonly form: 'function' | 'object' | 'class' | 'pipeline' | 'middleware' | 'token' | 'unknown';
  /** What it is given. */
  readonly input: ValueType | undefined;
  /** What its first parameter is declared as. */
  readonly takes: ValueType | undefined;
  /** What it returns, not awaited. */
  readonly output: ValueType | undefined;
  /** Why it cannot take its input. */
  readonly mismatch: Difference | undefined;
  /** What its body does with its input in vain, where no type says so. */
  readonly lacks: readonly Lack[];
  /** Whether JavaScript near it adds the missing member, which no type then shows. */
  mayAdd(difference: Difference): boolean;
  readonly returnsPromise: boolean;
  /** The type of an expression in its body. */
  typeOf(node: ts.Node): ValueType | undefined;
  readonly body: Body | undefined;
  readonly unbound: UnboundMethod | undefined;
  readonly missingHandler: MissingHandler | undefined;
  readonly unconstructable: Unconstructable | undefined;
  /** Whether all that it returns is a function, as if it were meant to be called to make the step. */
  readonly isFactory: boolean;
}

/** Something that a hook returns, and that is neither a `Result`, `true` nor nothing. */
export interface StrayReturn extends Written {
  readonly kind: 'false' | 'boolean' | 'value';
  /** Whether it comes in a promise. `type` is then what that gives. */
  readonly isPromised: boolean;
  readonly type: ValueType;
}

export interface Hook extends Step {
  readonly phase: string;
  readonly strayReturns: readonly StrayReturn[];
  /** Whether it is only there under a condition that may rule out this run. */
  isRuledOutOf(run: EventRun): boolean;
}

export interface Stage extends Step {
  /** The stage whose output is this one's input. */
  readonly previous: Stage | undefined;
  /** What a builder or a type argument says that it returns. */
  readonly mustReturn: ValueType | undefined;
  /** Whether `mustReturn` speaks of all the stages up to this one, as a type argument does. */
  readonly endsDeclaredList: boolean;
  /** Where it calls its second parameter, which a plain pipeline does not pass. */
  readonly nextCall: Range | undefined;
}

export interface NextCall extends Written {
  readonly argument: Written | undefined;
  readonly payload: ValueType | undefined;
  /** Nothing waits for it, and nothing handles its rejection. */
  readonly isFloating: boolean;
}

export interface Middleware extends Step {
  readonly isDestination: boolean;
  /** What its `next` must be given. Steps before it may have made its input more than that. */
  readonly mustPass: ValueType | undefined;
  /** Whether it gives the steps after it a member of this name. */
  adds(member: string): boolean;
  /** Whether its own declaration says that `next` gives a promise. */
  readonly isDeclaredAsync: boolean;
  /** Nothing if its code cannot be seen. */
  readonly next: { readonly isUsed: boolean; readonly calls: readonly NextCall[] } | undefined;
}

/** An input or output of a link, in its comment or its code. */
export interface LinkValue extends Written {
  /** A `Type` name in lower case, or a class name. Nothing if it cannot be told. */
  readonly word: string | undefined;
  readonly isOptional: boolean;
  /** Whether `io.input` is sure to refuse this value when it asks for `wanted`. */
  clashesWith(wanted: LinkValue): boolean;
}

export interface LinkValues {
  readonly range: Range;
  readonly values: readonly LinkValue[];
}

/** What a link reads and writes. Whatever is not stated, or cannot be told, is left out. */
export interface Contract {
  readonly inputs?: LinkValues;
  /** One list for each way that the link may end. */
  readonly outputs?: readonly LinkValues[];
  readonly breaks?: { readonly range: Range; readonly may: boolean };
}

export interface LinkDefinition {
  readonly name: string;
  readonly comment: Contract;
  readonly code: Contract;
}

export interface Link extends Step {
  /** The link that reads its inputs and the one that writes its outputs. They differ for a chain. */
  readonly first: LinkDefinition | undefined;
  readonly last: LinkDefinition | undefined;
}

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
