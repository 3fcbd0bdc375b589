import ts from 'typescript';
import { once } from '../caching.js';
import type { ValueType } from '../model.js';
import { isAnnotated } from '../source/functions.js';
import { symbolOf } from '../source/library.js';
import { differenceBetween } from './difference.js';
import { isKnown, isThenable, membersOf, NOTHING } from './queries.js';
import { textOf } from './text.js';

/** A handle on a type, if the type is known. `isInferred` says that no annotation vouches for it. */
export function valueType(
  checker: ts.TypeChecker,
  type: ts.Type | undefined,
  isInferred = false,
): ValueType | undefined {
  if (!type || !isKnown(type)) return undefined;
  const text = once(() => textOf(checker, type));
  return {
    type,
    isNothing: (type.flags & NOTHING) !== 0,
    get text() {
      return text();
    },
    get mayBePromise() {
      return membersOf(type).some((member) => isThenable(checker, member));
    },
    get awaited() {
      return valueType(checker, checker.getAwaitedType(type), isInferred);
    },
    differenceTo: (wanted) => differenceBetween(checker, type, wanted.type, isInferred),
  };
}

/** The type of an expression. That of an object literal is widened, so that extra members fit. */
export function typeAt(checker: ts.TypeChecker, node: ts.Node): ValueType | undefined {
  const type = checker.getWidenedType(checker.getTypeAtLocation(node));
  const isWidened =
    type.flags & ts.TypeFlags.Object || (!type.isLiteral() && isBareName(checker, node));
  return valueType(checker, type, Boolean(isWidened));
}

/** A variable or parameter whose type comes only from its first value. */
function isBareName(checker: ts.TypeChecker, node: ts.Node): boolean {
  const declaration = ts.isIdentifier(node) ? symbolOf(checker, node)?.valueDeclaration : undefined;
  const isHolder =
    declaration && (ts.isVariableDeclaration(declaration) || ts.isParameter(declaration));
  return Boolean(isHolder && declaration.initializer && !isAnnotated(declaration));
}
