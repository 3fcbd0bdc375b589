import ts from 'typescript';
import { cachedByNode } from '../caching.js';
import {
  contains,
  hasModifier,
  holderNameOf,
  isExported,
  isJavaScript,
  nodesIn,
} from './syntax.js';

export type Implementation = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };

export const isImplementation = (node: ts.Node): node is Implementation =>
  ts.isFunctionLike(node) && 'body' in node && node.body !== undefined;

export const isAsync = (fn: Implementation): boolean => hasModifier(fn, ts.ModifierFlags.Async);

/** The function that a node runs as part of. */
export const functionAround = (node: ts.Node): Implementation | undefined =>
  ts.findAncestor(node.parent, isImplementation);

export const parametersOf = (fn: Implementation): ts.ParameterDeclaration[] =>
  fn.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== 'this');

export function returnedBy({ body }: Implementation): ts.Expression[] {
  if (!ts.isBlock(body)) return [body];
  return nodesIn(body, ts.isReturnStatement, ts.isFunctionLike).flatMap(
    ({ expression }) => expression ?? [],
  );
}

/** A placeholder, or a method that subclasses must replace. */
export function onlyThrows(fn: Implementation): boolean {
  const statements = ts.isBlock(fn.body) ? fn.body.statements : [];
  return statements.length === 1 && ts.isThrowStatement(statements[0]);
}

export const isAnnotated = (holder: ts.ParameterDeclaration | ts.VariableDeclaration): boolean =>
  (holder.type ?? (isJavaScript(holder) ? ts.getJSDocType(holder) : undefined)) !== undefined;

export const returnTypeNodeOf = (fn: ts.SignatureDeclaration): ts.TypeNode | undefined =>
  fn.type ?? (isJavaScript(fn) ? ts.getJSDocReturnType(fn) : undefined);

/** The identifiers within `root` that stand for what `name` declares. */
export function referencesTo(checker: ts.TypeChecker, name: ts.Identifier, root: ts.Node) {
  const symbol = checker.getSymbolAtLocation(name);
  return nodesIn(root, ts.isIdentifier).filter(
    (node) =>
      node.text === name.text &&
      node !== name &&
      (ts.isShorthandPropertyAssignment(node.parent)
        ? checker.getShorthandAssignmentValueSymbol(node.parent)
        : checker.getSymbolAtLocation(node)) === symbol,
  );
}

/** Whether `this` and `arguments` mean something new inside a node. */
export const hasOwnThis = (node: ts.Node): boolean =>
  ts.isClassLike(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node));

/** Where a function names its own `arguments`. */
export const mentionsOfArguments = (fn: Implementation): ts.Identifier[] =>
  nodesIn(fn, ts.isIdentifier, hasOwnThis).filter(({ text }) => text === 'arguments');

export const usesArguments = (fn: Implementation): boolean => mentionsOfArguments(fn).length > 0;

/** Whether a function may reach its end, or a `return` with no value. */
export function mayReturnNothing(fn: Implementation): boolean {
  if (!ts.isBlock(fn.body)) return false;
  const returns = nodesIn(fn.body, ts.isReturnStatement, ts.isFunctionLike);
  // The binder sets this flag on a function whose end can be reached.
  const reachesEnd = (fn.flags & ts.NodeFlags.HasImplicitReturn) !== 0;
  return reachesEnd || returns.some(({ expression }) => !expression);
}

/** What holds a value under a name of its own. */
export type Holder = ts.ParameterDeclaration | ts.VariableDeclaration | ts.BindingElement;

export const isHolder = (node: ts.Node): node is Holder =>
  ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isBindingElement(node);

/** Whether a mention is one of those in `name ??= {}` or `name = name || {}`. */
export function isDefaulting(mention: ts.Identifier): boolean {
  if (!ts.isBinaryExpression(mention.parent)) return false;
  const statement = ts.findAncestor(mention, ts.isExpressionStatement);
  const [, left, right = left] =
    /^(\w+)\s*(?:(?:\?\?|\|\|)=|=\s*(\w+)\s*(?:\?\?|\|\|))\s*(?:\{\s*\}|\[\]);?$/.exec(
      statement?.getText() ?? '',
    ) ?? [];
  return left === mention.text && right === left;
}

/** The mentions of a parameter or a variable. Nothing if one of them gives it another value. */
export const steadyMentionsOf = cachedByNode((checker: ts.TypeChecker, name: ts.Identifier) => {
  const mentions = referencesTo(checker, name, functionAround(name) ?? name.getSourceFile());
  return mentions.some((one) => ts.isAssignmentTarget(one) && !isDefaulting(one))
    ? undefined
    : mentions;
});

const isNamedCode = (node: ts.Node): boolean =>
  ts.isVariableDeclaration(node) ||
  ts.isFunctionDeclaration(node) ||
  ts.isClassDeclaration(node) ||
  (ts.isClassElement(node) && node.name?.getText() !== 'handle');

/** Whether code is written in `owner`, or under a name whose only mention leads there. */
export function servesOnly(code: ts.Node, owner: ts.Node, hops = 4): boolean {
  if (contains(owner, code)) return true;
  const holder = ts.findAncestor(code, isNamedCode) as ts.NamedDeclaration | undefined;
  const name = holder?.name;
  if (!name || !ts.isMemberName(name) || hops === 0) return false;
  if (!ts.isClassElement(holder) && !functionAround(holder) && isExported(holder)) return false;
  const [mention, other] = nodesIn(name.getSourceFile(), ts.isMemberName).filter(
    (one) => one.text === name.text && one !== name,
  );
  return mention !== undefined && !other && servesOnly(mention, owner, hops - 1);
}

/** Whether a function can be called by a name, so that its calls can be found. */
export const isNamed = (fn: Implementation): boolean =>
  fn.name !== undefined || holderNameOf(fn) !== undefined;
