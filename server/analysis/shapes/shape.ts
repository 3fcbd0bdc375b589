// What a value is known to be from the code that makes it, where no annotation says.
import ts from 'typescript';
import { once } from '../caching.js';
import { hasHiddenMembers, isKnown, isThenable, isVague } from '../types/queries.js';
import { textOf } from '../types/text.js';
import { AWAITED, isEffect, ITEM, type Path, type Use } from './use.js';

const PROTOTYPES = {
  nothing: undefined,
  object: Object.prototype,
  array: Array.prototype,
  promise: Promise.prototype,
  function: Function.prototype,
  string: String.prototype,
  number: Number.prototype,
  boolean: Boolean.prototype,
  Map: Map.prototype,
  Set: Set.prototype,
  Date: Date.prototype,
};

/** A shape that is worked out when it is first needed. Nothing stands for any value. */
export type LazyShape = () => Shape | undefined;

export interface Shape {
  readonly kind: keyof typeof PROTOTYPES;
  /** Beside those of its kind. An array's items are at `ITEM`, and a promise's value at `AWAITED`. */
  readonly members: ReadonlyMap<string, LazyShape>;
  /** `likely`: by a type, which need not list every member. `some`: there may be any others. */
  readonly lists: 'all' | 'likely' | 'some';
  /** It is what one run was given, or is made from that. Another run may be given more. */
  readonly isSample?: boolean;
  readonly typeText?: () => string;
}

export const UNKNOWN: LazyShape = () => undefined;

export const shapeOfKind = (
  kind: Shape['kind'],
  members: Iterable<readonly [string, LazyShape]> = [],
): Shape => ({ kind, members: new Map(members), lists: 'all' });

export const arrayOf = (item: LazyShape) => shapeOfKind('array', [[ITEM, once(item)]]);

export const promiseOf = (value: LazyShape) => shapeOfKind('promise', [[AWAITED, once(value)]]);

export const asSample = (shape: Shape | undefined): Shape | undefined =>
  shape && { ...shape, isSample: true };

export const awaited = (shape: Shape | undefined): Shape | undefined =>
  shape?.kind === 'promise' ? awaited(partOf(shape, AWAITED)) : shape;

export function partOf(shape: Shape | undefined, name: string): Shape | undefined {
  if (name === AWAITED && shape?.kind !== 'promise') return shape;
  const hasLength = name === 'length' && (shape?.kind === 'string' || shape?.kind === 'array');
  const part = hasLength ? shapeOfKind('number') : shape?.members.get(name)?.();
  return shape?.isSample ? asSample(part) : part;
}

/** The names that code could mean. */
export const namesIn = ({ members }: Shape): string[] =>
  [...members.keys()].filter((name) => name !== ITEM && name !== AWAITED);

export function mayHave({ kind, members, lists }: Shape, name: string): boolean {
  if (name === ITEM || name === AWAITED || name.startsWith('#') || lists === 'some') return true;
  return members.has(name) || name in (PROTOTYPES[kind] ?? {});
}

/** A shape that has whatever any of these has. */
export function either(shapes: readonly (Shape | undefined)[]): Shape | undefined {
  if (!shapes.every((shape) => shape !== undefined)) return undefined;
  // What cannot be read of a value cannot be read of nothing either.
  const present = shapes.filter(({ kind }) => kind !== 'nothing');
  const [first] = present;
  if (present.length < 2) return first ?? shapes.at(0);
  if (present.some(({ kind }) => kind !== first.kind)) return undefined;
  const names = new Set(present.flatMap(({ members }) => [...members.keys()]));
  const memberOf = (name: string) => () =>
    present.some(({ members, lists }) => lists !== 'all' && !members.has(name))
      ? undefined
      : either(present.filter(({ members }) => members.has(name)).map((one) => partOf(one, name)));
  return {
    ...shapeOfKind(
      first.kind,
      [...names].map((name) => [name, once(memberOf(name))]),
    ),
    lists: leastSure(present),
    isSample: present.some(({ isSample }) => isSample),
  };
}

const leastSure = (shapes: readonly Shape[]): Shape['lists'] =>
  (['some', 'likely'] as const).find((one) => shapes.some(({ lists }) => lists === one)) ?? 'all';

/** What goes into a new object: one member, or those of another value. */
export type Part = { name: string; value: LazyShape } | { copied: Shape | undefined };

/** The object that these parts make, in order. */
export function objectOf(parts: readonly Part[]): Shape | undefined {
  const members = new Map<string, LazyShape>();
  const copies: Shape[] = [];
  for (const part of parts) {
    if ('name' in part) {
      members.set(part.name, part.value);
      continue;
    }
    const isKnownObject = part.copied?.kind === 'object' || part.copied?.kind === 'nothing';
    const copy: Shape = (isKnownObject && part.copied) || {
      ...shapeOfKind('object'),
      lists: 'some',
    };
    if (copy.lists !== 'all') for (const name of members.keys()) members.set(name, UNKNOWN);
    // What is copied may be one of several objects, not all of which replace the member.
    for (const [name, member] of copy.members)
      members.set(name, members.has(name) ? UNKNOWN : member);
    copies.push(copy);
  }
  const isSample = copies.some((copy) => copy.isSample);
  // What has a `then` is awaited, and gives something else.
  return members.has('then')
    ? undefined
    : { kind: 'object', members, lists: leastSure(copies), isSample };
}

/** The rest of an object, once these members are taken out. */
export function without(shape: Shape | undefined, names: readonly string[]): Shape | undefined {
  if (shape?.kind !== 'object') return undefined;
  const members = new Map([...shape.members].filter(([name]) => !names.includes(name)));
  return { ...shape, members, typeText: undefined };
}

/** A shape after the writes and escapes among `uses`. */
export function changedBy(shape: Shape | undefined, uses: readonly Use[]): Shape | undefined {
  return uses.filter(isEffect).reduce((now, { kind, path }) => changedAt(now, path, kind), shape);
}

/** A shape after anything may have been done to it. */
export const exposed = (shape: Shape | undefined) => changedAt(shape, [], 'escape');

function changedAt(shape: Shape | undefined, path: Path, how: Use['kind']): Shape | undefined {
  if (!shape || /nothing|string|number|boolean/.test(shape.kind)) return shape;
  const [name, ...rest] = path;
  if (name === AWAITED && shape.kind !== 'promise') return changedAt(shape, rest, how);
  if (name === undefined || (name === ITEM && shape.kind === 'object')) {
    const members = new Map([...shape.members.keys()].map((one) => [one, UNKNOWN]));
    const mayGain = name === undefined || (how === 'write' && rest.length === 0);
    return { ...shape, members, lists: mayGain && shape.kind === 'object' ? 'some' : shape.lists };
  }
  const old = shape.members.get(name);
  const isReplaced = how === 'write' && rest.length === 0;
  if (!old && !isReplaced) return shape;
  const part = old && !isReplaced ? once(() => changedAt(old(), rest, how)) : UNKNOWN;
  return { ...shape, members: new Map(shape.members).set(name, part) };
}

/** `isExact` says that the value is of this very class, and not of one that extends it. */
export function shapeOfType(
  checker: ts.TypeChecker,
  given: ts.Type | undefined,
  isExact = false,
): Shape | undefined {
  if (!given || !isKnown(given)) return undefined;
  if (given.flags & ts.TypeFlags.Void) return shapeOfKind('nothing');
  const type = checker.getBaseTypeOfLiteralType(checker.getNonNullableType(given));
  if (type.flags & ts.TypeFlags.String) return shapeOfKind('string');
  if (type.flags & ts.TypeFlags.Number) return shapeOfKind('number');
  if (type.flags & ts.TypeFlags.Boolean) return shapeOfKind('boolean');
  if (!(type.flags & ts.TypeFlags.Object) || isVague(type)) return undefined;
  if (checker.isArrayType(type))
    return arrayOf(() =>
      shapeOfType(checker, checker.getTypeArguments(type as ts.TypeReference)[0]),
    );
  if (isThenable(checker, type)) {
    const isPlain = type.getSymbol()?.name === 'Promise';
    return isPlain
      ? promiseOf(() => shapeOfType(checker, checker.getAwaitedType(type)))
      : undefined;
  }
  if (type.getCallSignatures().length > 0 || hasHiddenMembers(checker, type)) return undefined;
  // JavaScript gives a member the type of its first value, whatever it is assigned later.
  const members = type.getProperties().map(({ name }) => [name, UNKNOWN] as const);
  return {
    ...shapeOfKind('object', members),
    lists: isExact ? 'all' : 'likely',
    typeText: () => textOf(checker, type),
  };
}

const MOST_NAMES = 6;

/** A shape as a message shows it. */
export function textOfShape(shape: Shape): string {
  if (shape.kind !== 'object')
    return { promise: 'Promise', array: 'Array' }[shape.kind as string] ?? shape.kind;
  const names = namesIn(shape);
  const shown =
    names.length > MOST_NAMES || shape.lists === 'some'
      ? [...names.slice(0, MOST_NAMES), '…']
      : names;
  return shape.typeText?.() ?? (shown.length > 0 ? `{ ${shown.join(', ')} }` : '{}');
}
