import type ts from 'typescript';

/** Stands in a path for any item of an array, and for a member whose name is computed. */
export const ITEM = '[]';

/** Stands in a path for what a promise gives. */
export const AWAITED = '<awaited>';

/** The way from a value to a part of it. */
export type Path = readonly string[];

export const startsWith = (path: Path, start: Path): boolean =>
  start.length <= path.length && start.every((name, index) => name === path[index]);

export const isSamePath = (one: Path, other: Path): boolean =>
  one.length === other.length && startsWith(one, other);

export type UseKind =
  /** A member is read of it, which throws if it is not there. */
  | 'reach'
  | 'call'
  | 'iterate'
  /** It is added, compared or printed into a string. */
  | 'compute'
  | 'await'
  /** It is passed, stored or returned. */
  | 'pass'
  /** It is tested or given a default, so it need not be there. */
  | 'test'
  | 'write'
  /** It goes where it may be changed unseen. */
  | 'escape';

/** Something that code does with a value, or with a part of it. */
export interface Use {
  readonly kind: UseKind;
  readonly path: Path;
  /** The expression that stands for the part, or the name that it is taken out by. */
  readonly node: ts.Node;
  /** The mention of the value that the use goes back to. */
  readonly mention: ts.Node;
  /** The calls that lead to `node`, if it is in another function. */
  readonly via: readonly ts.Node[];
  /** The sides of `?:`, `&&` and `||` that the value came by on its way to `node`. */
  readonly sides?: readonly ts.Node[];
  /** For `reach`, the member. */
  readonly member?: string;
}

/** Whether a use may give the value something that it lacked. */
export const isEffect = ({ kind }: Use): boolean => kind === 'write' || kind === 'escape';
