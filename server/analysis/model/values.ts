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
