import ts from 'typescript';
import type { StrayReturn, ValueType } from '../model.js';
import type { Scope } from '../shapes/evaluation.js';
import { textOfShape } from '../shapes/shape.js';
import { isAnnotated, parametersOf, returnedBy, type Implementation } from '../source/functions.js';
import { symbolOf } from '../source/library.js';
import { isJavaScript, isLogical, unwrapped, written } from '../source/syntax.js';
import { implementationOf, soleValueOf, valueAt } from '../source/values.js';
import {
  hasHiddenMembers,
  isAnyVerdict,
  isKnown,
  isPlainVerdict,
  isResult,
  membersOf,
  NOTHING,
} from '../types/queries.js';
import { valueType } from '../types/value-type.js';

/** The left side of `||` is returned only if it is truthy, and that of `&&` only if it is falsy. */
type Passing = 'any' | 'truthy' | 'falsy';

export function strayReturnsOf(
  checker: ts.TypeChecker,
  hook: Implementation,
  data: () => ValueType | undefined,
  scope: () => Scope,
): StrayReturn[] {
  const entered = new Set<ts.Node>();

  function inFunction(fn: Implementation): StrayReturn[] {
    entered.add(fn);
    return returnedBy(fn).flatMap((node) => inExpression(node, 'any'));
  }

  function inExpression(expression: ts.Node, passing: Passing): StrayReturn[] {
    const node = ts.isParenthesizedExpression(expression) ? expression.expression : expression;
    if (ts.isConditionalExpression(node))
      return [node.whenTrue, node.whenFalse].flatMap((side) => inExpression(side, passing));
    if (isLogical(node)) {
      const operator = node.operatorToken.kind;
      const only = operator === ts.SyntaxKind.BarBarToken ? 'truthy' : 'falsy';
      const left = operator === ts.SyntaxKind.QuestionQuestionToken ? passing : only;
      const isCutOff = passing !== 'any' && left !== passing;
      const strays = [
        ...(isCutOff ? [] : inExpression(node.left, left)),
        ...inExpression(node.right, passing),
      ];
      // Several conditions make one verdict, and so one fault.
      const isCondition = strays.length > 1 && strays.every(({ kind }) => kind === 'boolean');
      return isCondition ? [{ ...strays[0], ...written(node) }] : strays.slice(-1);
    }
    if (isPlainVerdict(checker, node)) return [];
    const type = typeOf(node);
    const isUntyped = type.flags & ts.TypeFlags.Any && isJavaScript(node) && passing !== 'falsy';
    const stray = isUntyped ? strayOfShape(node) : strayOfType(checker, node, type, passing);
    return stray && !(stray.kind === 'boolean' && mayBeWidenedTrue(node)) ? [stray] : [];
  }

  /** With no type, as for `{ ...data, total }` or `data.rows.push(row)`, the code may still tell. */
  function strayOfShape(node: ts.Node): StrayReturn | undefined {
    const shape = scope().shapeOf(node);
    const isMade = ts.isObjectLiteralExpression(unwrapped(node));
    if (!shape || !(isMade || /string|number|array/.test(shape.kind))) return undefined;
    const type = valueType(checker, checker.getNonPrimitiveType());
    return (
      type && {
        ...written(node),
        kind: 'value',
        isPromised: false,
        type: { ...type, text: textOfShape(shape) },
      }
    );
  }

  /** In JavaScript the data parameter has no type, but the event's data may. */
  function typeOf(node: ts.Node): ts.Type {
    const type = checker.getTypeAtLocation(node);
    if (isKnown(type) || !ts.isIdentifier(node)) return type;
    const [parameter] = parametersOf(hook);
    const isData =
      parameter &&
      !isAnnotated(parameter) &&
      symbolOf(checker, node)?.valueDeclaration === parameter;
    return (isData && data()?.type) || type;
  }

  /** The compiler takes `() => true` and `Promise.resolve(true)` to give a `boolean`. */
  function mayBeWidenedTrue(expression: ts.Node): boolean {
    const node = unwrapped(expression);
    if (ts.isAwaitExpression(node)) return mayBeWidenedTrue(node.expression);
    if (!ts.isCallExpression(node)) {
      const held = soleValueOf(checker, valueAt(node))?.node ?? node;
      if (held.kind === ts.SyntaxKind.TrueKeyword) return true;
      if (held === node || entered.has(held)) return false;
      entered.add(held);
      return mayBeWidenedTrue(held);
    }
    const callee = implementationOf(checker, valueAt(node.expression))?.node;
    if (callee) return entered.has(callee) || inFunction(callee).length === 0;
    const { typeParameters, type } = checker.getResolvedSignature(node)?.declaration ?? {};
    return typeParameters !== undefined && type?.kind !== ts.SyntaxKind.BooleanKeyword;
  }

  return inFunction(hook);
}

/** Judges by the type alone what is returned at `node`. */
export function strayOfType(
  checker: ts.TypeChecker,
  node: ts.Node,
  returned: ts.Type,
  passing: Passing = 'any',
): StrayReturn | undefined {
  const awaited = checker.getAwaitedType(returned);
  if (!awaited || isAnyVerdict(checker, awaited)) return undefined;
  const strays = membersOf(awaited).filter(
    (member) => mayPass(checker, member, passing) && isStray(checker, member),
  );
  const type = strays.length > 0 ? valueType(checker, awaited) : undefined;
  if (!type) return undefined;
  const isBoolean = strays.every((member) => isFalse(checker, member));
  const onlyFalse = !checker.isTypeAssignableTo(checker.getTrueType(), awaited);
  return {
    ...written(node),
    type,
    isPromised: awaited !== returned,
    kind: isBoolean ? (onlyFalse ? 'false' : 'boolean') : 'value',
  };
}

const isFalse = (checker: ts.TypeChecker, type: ts.Type): boolean =>
  checker.isTypeAssignableTo(type, checker.getFalseType());

function mayPass(checker: ts.TypeChecker, type: ts.Type, passing: Passing): boolean {
  if (passing === 'any') return true;
  // That a string or a number may be empty or zero is too fine a point to raise.
  return passing === 'falsy' ? isFalse(checker, type) : !isFalse(checker, type);
}

function isStray(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (type.flags & (NOTHING | ts.TypeFlags.Null | ts.TypeFlags.NonPrimitive)) return false;
  if (type.flags & ts.TypeFlags.BooleanLiteral) return isFalse(checker, type);
  return !isResult(checker, type) && !(hasHiddenMembers(checker, type) && type.isClass());
}
