import ts from 'typescript';
import type { LinkValue, Written } from '../model.js';
import { written } from '../source/syntax.js';
import { constantOf } from '../source/values.js';
import { isKnown, membersOf, NOTHING } from '../types/queries.js';

/** The members of the library's `Type`, as a contract comment spells them. */
export const TYPE_WORDS = ['string', 'number', 'boolean', 'array', 'object', 'function', 'null'];

/** A value as `io.input` sees it: one of the built-in kinds, and perhaps an instance of a class. */
export class LinkValueModel implements LinkValue {
  readonly node;
  readonly range;

  constructor(
    private readonly checker: ts.TypeChecker,
    at: Written,
    readonly word: string | undefined,
    readonly isOptional = false,
    private readonly instance?: ts.Type,
    /** Whether the object is known to be of no subclass, as a literal or a `new` is. */
    private readonly isExact = false,
  ) {
    ({ node: this.node, range: this.range } = at);
  }

  clashesWith(wanted: LinkValueModel): boolean {
    if (!this.word || !wanted.word || this.word === wanted.word) return false;
    const { instance: given, checker } = this;
    if (!wanted.instance)
      return wanted.word !== (given ? builtInWordOf(checker, given) : this.word);
    if (!given)
      return (
        this.word !== builtInWordOf(checker, wanted.instance) ||
        (this.isExact && this.word === 'object')
      );
    const mayBeSubclass = !this.isExact && checker.isTypeAssignableTo(wanted.instance, given);
    return !mayBeSubclass && !checker.isTypeAssignableTo(given, wanted.instance);
  }
}

function builtInWordOf(checker: ts.TypeChecker, type: ts.Type): string | undefined {
  if (type.isIntersection()) return builtInWordOf(checker, type.types[0]);
  if (type.flags & ts.TypeFlags.StringLike) return 'string';
  if (type.flags & ts.TypeFlags.NumberLike) return 'number';
  if (type.flags & ts.TypeFlags.BooleanLike) return 'boolean';
  if (type.flags & ts.TypeFlags.Null) return 'null';
  if (!(type.flags & ts.TypeFlags.Object)) return undefined;
  if (checker.isArrayLikeType(type)) return 'array';
  const isCallable = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  return isCallable || type.getSymbol()?.name === 'Function' ? 'function' : 'object';
}

/** An argument of `io.output` or `new IO`. */
export function valueGiven(checker: ts.TypeChecker, node: ts.Expression): LinkValueModel {
  const type = checker.getTypeAtLocation(node);
  const present = membersOf(type).filter(({ flags }) => !(flags & NOTHING));
  const words = new Set(
    isKnown(type) ? present.map((member) => builtInWordOf(checker, member)) : [],
  );
  const word = words.size === 1 ? [...words][0] : undefined;
  const [only] = present;
  const symbol = word === 'object' && present.length === 1 ? only.getSymbol() : undefined;
  const isInstance =
    symbol !== undefined && (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable)) !== 0;
  const isExact = ts.isNewExpression(node) || ts.isObjectLiteralExpression(node);
  // An interface such as `Iterable` may stand for an array or a string as well.
  const isVague =
    word === 'object' &&
    !isInstance &&
    !isExact &&
    checker.isTypeAssignableTo(checker.getStringType(), type);
  const told = isVague ? undefined : isInstance ? symbol.name : word;
  return new LinkValueModel(
    checker,
    written(node),
    told,
    false,
    isInstance ? only : undefined,
    isExact,
  );
}

/** The first argument of `io.input`. */
export function valueAskedFor(checker: ts.TypeChecker, node: ts.Expression, isOptional: boolean) {
  const word = constantOf(checker, node);
  if (word !== undefined) return new LinkValueModel(checker, written(node), word, isOptional);
  return valueOfClass(checker, written(node), checker.getTypeAtLocation(node), isOptional);
}

export function valueOfClass(
  checker: ts.TypeChecker,
  at: Written,
  type: ts.Type | undefined,
  isOptional: boolean,
) {
  const prototype = type?.getProperty('prototype');
  const instance = prototype && checker.getTypeOfSymbol(prototype);
  const name = instance && isKnown(instance) ? instance.getSymbol()?.name : undefined;
  // Everything but a primitive is an instance of `Object`.
  const word = name === 'Object' ? undefined : name;
  return new LinkValueModel(checker, at, word, isOptional, word ? instance : undefined);
}
