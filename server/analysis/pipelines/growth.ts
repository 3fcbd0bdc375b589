// A middleware may pass on more than it was given, and those after it may count on that.
import ts from 'typescript';
import type { NextCall, ValueType } from '../model.js';
import type { Use } from '../shapes/use.js';
import { isAssignment, unwrapped } from '../source/syntax.js';
import { isKnown, membersOf } from '../types/queries.js';
import { typeAt, valueType } from '../types/value-type.js';

/** The type of the payload at one place in a list. */
export interface Payload {
  readonly type: ValueType | undefined;
  /** A step on the way may have added members that the type does not show. */
  readonly mayHaveMore: boolean;
}

/** What is known of how one middleware passes the payload on. */
export interface Passing {
  /** Its calls of `next`, and what it does with the payload. Nothing if its code cannot be seen. */
  readonly code?: { readonly calls: readonly NextCall[]; readonly uses: readonly Use[] };
  /** What its `next` is declared to take, or what a plain pipeline returns. */
  readonly declared: ValueType | undefined;
}

const isPlainObject = (checker: ts.TypeChecker, type: ts.Type): boolean =>
  (type.isIntersection() ? type.types : [type]).every(
    (part) => part.flags & ts.TypeFlags.Object && !checker.isArrayLikeType(part),
  );

/** A type with these members added, or made narrower. It stays itself if they bring nothing new. */
function withMembers(checker: ts.TypeChecker, type: ts.Type, added: readonly ts.Symbol[]): ts.Type {
  const news = added.filter((member) => {
    const old = type.getProperty(member.name);
    return (
      !old ||
      !checker.isTypeAssignableTo(checker.getTypeOfSymbol(old), checker.getTypeOfSymbol(member))
    );
  });
  if (news.length === 0) return type;
  const members = new Map([...type.getProperties(), ...news].map((one) => [one.escapedName, one]));
  return checker.createAnonymousType(undefined, members, [], [], checker.getIndexInfosOfType(type));
}

function merged(checker: ts.TypeChecker, type: ts.Type, other: ts.Type): ts.Type {
  if (
    checker.isTypeAssignableTo(type, other) &&
    other.getProperties().every(({ name }) => type.getProperty(name))
  )
    return type;
  if (
    checker.isTypeAssignableTo(other, type) &&
    type.getProperties().every(({ name }) => other.getProperty(name))
  )
    return other;
  return isPlainObject(checker, other) ? withMembers(checker, type, other.getProperties()) : type;
}

/** The members that code assigns, and the optional ones that it makes sure of. */
function settledBy(checker: ts.TypeChecker, type: ts.Type, uses: readonly Use[]): ts.Symbol[] {
  return uses.flatMap(({ kind, path, node: { parent } }) => {
    const old = path.length === 1 ? type.getProperty(path[0]) : undefined;
    const isWritten = kind === 'write' && path.length === 1;
    if (!isWritten && !(kind === 'test' && old)) return [];
    const member = checker.createSymbol(
      ts.SymbolFlags.Property,
      ts.escapeLeadingUnderscores(path[0]),
    );
    const value = isAssignment(parent) && typeAt(checker, (parent as ts.BinaryExpression).right);
    const known =
      old && isKnown(checker.getTypeOfSymbol(old)) ? checker.getTypeOfSymbol(old) : undefined;
    member.links.type = known
      ? checker.getNonNullableType(known)
      : value && !value.isNothing
        ? checker.getBaseTypeOfLiteralType(value.type)
        : checker.getAnyType();
    return member;
  });
}

/** Whether `next` is given a new object, which has nothing but what is written in it. */
function isFresh({ argument }: NextCall): boolean {
  const node = argument && unwrapped(argument.node);
  return (
    node !== undefined &&
    ts.isObjectLiteralExpression(node) &&
    !node.properties.some(ts.isSpreadAssignment)
  );
}

/** What the steps after a middleware are given. */
export function payloadAfter(
  checker: ts.TypeChecker,
  given: Payload,
  { code, declared }: Passing,
): Payload {
  const mayHaveMore =
    given.mayHaveMore ||
    (code
      ? code.uses.some(
          ({ kind, path, node }) =>
            kind === 'escape' && path.length === 0 && !ts.isAssertionExpression(node.parent),
        ) || code.calls.some(({ argument, payload }) => argument && !payload)
      : !declared);
  const input = given.type?.type;
  if (!input) return { type: undefined, mayHaveMore };

  const passed = code?.calls.flatMap(({ argument, payload }) => (argument && payload) || []) ?? [];
  if (!isPlainObject(checker, input)) {
    // A guard may have narrowed a union.
    const isNarrowed =
      membersOf(input).length > 1 && passed.length > 0 && passed.length === code?.calls.length;
    const type = isNarrowed ? checker.getUnionType(passed.map((one) => one.type)) : input;
    const isWithin = checker.isTypeAssignableTo(type, input);
    return { type: isWithin ? valueType(checker, type) : given.type, mayHaveMore };
  }
  const isReplaced = passed.length > 0 && code?.calls.every(isFresh);
  const types = [...passed, ...(declared ? [declared] : [])].map(({ type }) => type);
  const grown = types.reduce(
    (type, other) => merged(checker, type, other),
    isReplaced ? types[0] : input,
  );
  const type = withMembers(checker, grown, settledBy(checker, grown, code?.uses ?? []));
  return { type: type === input ? given.type : valueType(checker, type), mayHaveMore };
}
