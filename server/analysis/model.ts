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

/** A known type. One that is `any`, `unknown` or unresolved has no handle at all. */
export interface ValueType {
  readonly type: ts.Type;
  readonly text: string;
}

export interface Step extends Written {
  /** As a trace would name it. */
  readonly name: string;
  /** Nothing for a step that belongs to a chain in another file. */
  readonly shownAt: Range | undefined;
  /** For hooks and callbacks. */
  readonly phase?: string;
  /** Whether it comes from the pipeline that this one extends, as in `base.pipe(...)`. */
  readonly isInherited: boolean;
  /** What it is given. */
  readonly input: ValueType | undefined;
  /** What it returns, not awaited. */
  readonly output: ValueType | undefined;
}

interface AnyChain extends Written {
  /** The event, the `name` option, or the variable or class that holds the chain. */
  readonly name: string | undefined;
  /** The token that stands for the chain: `run`, `pipe`, or a class name. */
  readonly head: Range;
  /** In the order they run. */
  readonly steps: readonly Step[];
}

/** What events happen to. */
export interface EventSource {
  readonly name: string;
  /** Its class or object literal, then those it extends. Sources that share one are related. */
  readonly declarations: readonly ts.Node[];
  /** The runs on it in the files of those declarations, and in the modelled file. */
  readonly runs: readonly EventRun[];
}

export interface EventRun extends AnyChain {
  readonly kind: 'event';
  readonly isAsync: boolean;
  /** Nothing if the name is no constant. */
  readonly event: Name | undefined;
  readonly source: EventSource | undefined;
  readonly data: ValueType | undefined;
}

export interface StepList extends AnyChain {
  readonly kind: 'pipeline' | 'builder' | 'middleware' | 'links';
  readonly isAsync: boolean;
  /** What the first step is given. */
  readonly input: ValueType | undefined;
}

export type Chain = EventRun | StepList;

/** A call of `callbacks.add`. Half-typed, it may lack any part. */
export interface Callback extends Written {
  readonly source: EventSource | undefined;
  readonly event: Name | undefined;
  readonly stage: Name | undefined;
  readonly hook: Step | undefined;
}

/** The keys of a hooks object or a policy, through variables, spreads and imports. */
export interface KeyedObject {
  /** The object literals that it is made of, empty ones included. */
  readonly literals: readonly Written[];
  readonly keys: readonly Name[];
}

export interface FileModel {
  readonly file: string;
  readonly text: string;
  /** In source order. */
  readonly chains: readonly Chain[];
  readonly callbacks: readonly Callback[];
  /** Those given to a run, and those that `getEventHooks` returns. */
  readonly hookObjects: readonly KeyedObject[];
  /** Those given to a run, and those that `getEventPolicy` returns. */
  readonly policyObjects: readonly KeyedObject[];
}
