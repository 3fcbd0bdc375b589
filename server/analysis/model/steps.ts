import type ts from 'typescript';
import type { Difference, Lack, Name, Range, Shown, ValueType, Written } from './values.js';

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
  /** The method is there, but on the class, on its instances or subclasses, or on what a builder builds. */
  readonly isOn: 'class' | 'instances' | 'subclasses' | 'built' | undefined;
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
  /** In JavaScript, the last name of `owner.name`, where the owner shows only `others`. */
  readonly absentMember:
    (Name & { readonly owner: string; readonly others: readonly string[] }) | undefined;
  readonly unconstructable: Unconstructable | undefined;
  /** Whether it is named and returns only functions, as if it were meant to be called to make the step. */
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
  /** What it is, if JavaScript gives something that is no function. */
  readonly notFunction: string | undefined;
  /** Whether it is only there under a condition that may rule out this run. */
  isRuledOutOf(run: Written): boolean;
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
  /** Whether it is a nested list of the synchronous kind. */
  readonly isSyncList: boolean;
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
