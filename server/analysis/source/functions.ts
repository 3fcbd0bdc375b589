import ts from 'typescript';
import { hasModifier, isJavaScript, nodesIn } from './syntax.js';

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
