import ts from 'typescript';
import { cachedByNode } from '../caching.js';
import { isImplementation, returnedBy } from '../source/functions.js';
import { isInLibrary, libraryNameOf, lineageOf, symbolOf } from '../source/library.js';
import {
  isAssignment,
  isJavaScript,
  isMethodCall,
  isThis,
  receiverOf,
  unwrapped,
  walk,
} from '../source/syntax.js';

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
    if (!declaration || !ts.isClassLike(declaration)) return false;
    const base = baseClassOf(declaration);
    if (base && !isKnown(checker.getTypeAtLocation(base))) return true;
    return constructsAnother(checker, declaration) || copiesMembers(checker, declaration);
  });
}

/** Whether `new` gives what the constructor returns, in place of an instance. */
const constructsAnother = cachedByNode(
  (_checker: ts.TypeChecker, { members }: ts.ClassLikeDeclaration) =>
    members
      .filter(ts.isConstructorDeclaration)
      .flatMap((member) => (isImplementation(member) ? returnedBy(member) : []))
      .some((value) => !isThis(value)),
);

/** Whether a class gives its instances members that it does not name, as by `Object.assign(this, options)`. */
const copiesMembers = cachedByNode(
  (checker: ts.TypeChecker, declaration: ts.ClassLikeDeclaration) => {
    function bringsOthers(part: ts.Node): boolean {
      const [type, own] = [part, declaration].map((node) => checker.getTypeAtLocation(node));
      const given = checker.getNonNullableType(type);
      const isOpen = !isKnown(given) || isVague(given) || given.getStringIndexType() !== undefined;
      if (isOpen || (isJavaScript(part) && !ts.isObjectLiteralExpression(part))) return true;
      return given.getProperties().some(({ name }) => !own.getProperty(name));
    }
    function copies(node: ts.Node): boolean {
      const { parent } = node;
      if (ts.isElementAccessExpression(parent))
        return isJavaScript(node) && isAssignment(parent.parent) && ts.isAssignmentTarget(parent);
      if (!ts.isCallExpression(parent) || parent.arguments[0] !== node) return false;
      const callee = parent.expression.getText();
      if (callee === 'Object.assign') return parent.arguments.slice(1).some(bringsOthers);
      return /^Object\.definePropert(y|ies)$/.test(callee);
    }
    let found = false;
    if (!declaration.getSourceFile().isDeclarationFile)
      walk(declaration, (node) => void (found ||= isThis(node) && copies(node)));
    return found;
  },
);

/** `{}`, `object`, `Object` and `Function` as annotations say nothing of a value's members. */
export function isVague(type: ts.Type): boolean {
  const symbol = type.getSymbol();
  if (type.flags & ts.TypeFlags.NonPrimitive) return true;
  if (symbol?.name === 'Object' || symbol?.name === 'Function') return true;
  const isWritten = symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.ObjectLiteral);
  const isBare = type.getProperties().length + type.getCallSignatures().length === 0;
  return (type.flags & ts.TypeFlags.Object) !== 0 && !isWritten && isBare;
}

/** Whether it is a tuple of two, such as the `[data, hook]` of `CommonEvents`. */
export const isPair = (checker: ts.TypeChecker, type: ts.Type): boolean =>
  typeOfMember(checker, type, '1') !== undefined && !typeOfMember(checker, type, '2');

export const baseClassOf = (declaration: ts.ClassLikeDeclaration): ts.Expression | undefined =>
  declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]
    ?.expression;
