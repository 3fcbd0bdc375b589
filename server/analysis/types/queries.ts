import ts from 'typescript';
import { isInLibrary, libraryNameOf, lineageOf, symbolOf } from '../source/library.js';
import { isMethodCall, receiverOf, unwrapped } from '../source/syntax.js';

const UNKNOWN =
  ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never | ts.TypeFlags.Instantiable;

export const NOTHING = ts.TypeFlags.Void | ts.TypeFlags.Undefined;

const PLAIN_VERDICTS = new Set([
  ts.SyntaxKind.TrueKeyword,
  ts.SyntaxKind.NullKeyword,
  ts.SyntaxKind.VoidExpression,
]);

export const membersOf = (type: ts.Type): readonly ts.Type[] =>
  type.isUnion() ? type.types : [type];

/** The library marks the input of a pipeline that has no type arguments with this literal. */
const isUntypedMark = (type: ts.Type): boolean =>
  type.isStringLiteral() && type.value === 'any input';

const isKnownMember = (type: ts.Type): boolean =>
  type.isIntersection()
    ? type.types.every(isKnownMember)
    : !(type.flags & UNKNOWN & ~ts.TypeFlags.StringLike) && !isUntypedMark(type);

/** Whether a type says what a value is. `any`, `unknown`, `never` and type parameters do not. */
export const isKnown = (type: ts.Type): boolean => membersOf(type).every(isKnownMember);

export function typeOfMember(checker: ts.TypeChecker, type: ts.Type, name: string) {
  const member = checker.getApparentType(type).getProperty(name);
  return member && checker.getTypeOfSymbol(member);
}

export function isThenable(checker: ts.TypeChecker, type: ts.Type): boolean {
  const then = typeOfMember(checker, type, 'then');
  return then !== undefined && then.getCallSignatures().length > 0;
}

/** Goes by a member, which `Readonly<Result>` and the like keep. */
export const isResult = (checker: ts.TypeChecker, type: ts.Type): boolean =>
  isInLibrary(checker.getApparentType(type).getProperty('completed')?.declarations?.[0]);

/** `true`, `null`, `void work()` or `Result.fail(...)`. Told with no types, which cost far more. */
export function isPlainVerdict(checker: ts.TypeChecker, expression: ts.Node): boolean {
  const node = unwrapped(expression);
  if (!isMethodCall(node)) return PLAIN_VERDICTS.has(node.kind);
  const maker = receiverOf(node);
  return ts.isIdentifier(maker) && libraryNameOf(symbolOf(checker, maker)) === 'Result';
}

/** Whether it is all that the library's `Hook` allows, which tells nothing of any one hook. */
export function isAnyVerdict(checker: ts.TypeChecker, type: ts.Type): boolean {
  const members = membersOf(type);
  return (
    members.some(({ flags }) => flags & ts.TypeFlags.Void) &&
    members.some(({ flags }) => flags & ts.TypeFlags.BooleanLiteral) &&
    members.some((member) => isResult(checker, member))
  );
}

/** Whether a value may have members that its type does not list. */
export function hasHiddenMembers(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (!isKnown(type) || type.flags & ts.TypeFlags.NonPrimitive) return true;
  if (checker.getIndexInfosOfType(type).some(({ keyType }) => keyType.flags & ts.TypeFlags.String))
    return true;
  return lineageOf(checker, type).some((member) => {
    const declaration = member.getSymbol()?.valueDeclaration;
    const base = declaration && ts.isClassLike(declaration) && baseClassOf(declaration);
    return base && !isKnown(checker.getTypeAtLocation(base));
  });
}

export const baseClassOf = (declaration: ts.ClassLikeDeclaration): ts.Expression | undefined =>
  declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]
    ?.expression;
