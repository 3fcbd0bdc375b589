import ts from 'typescript';
import { isComponent } from '../../files/paths.js';
import type { Range, Written } from '../model.js';

export function rangeOf(node: ts.Node): Range {
  const sourceFile = node.getSourceFile();
  return { file: sourceFile.fileName, start: node.getStart(sourceFile), end: node.end };
}

export const written = (node: ts.Node): Written => ({ node, range: rangeOf(node) });

export const isJavaScript = (node: ts.Node): boolean =>
  (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;

export const hasModifier = (node: ts.Declaration, flag: ts.ModifierFlags): boolean =>
  (ts.getCombinedModifierFlags(node) & flag) !== 0;

export const contains = (outer: ts.Node, inner: ts.Node): boolean =>
  ts.findAncestor(inner, (node) => node === outer) !== undefined;

/** Visits nodes in source order, with no recursion. A visit that returns `false` skips the children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const pending = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    ts.forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

export function nodesIn<Found extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is Found,
  isBoundary?: (node: ts.Node) => boolean,
): Found[] {
  const found: Found[] = [];
  walk(root, (node) => {
    if (test(node)) found.push(node);
    return node === root || !isBoundary?.(node);
  });
  return found;
}

const isWrapper = (node: ts.Node) =>
  ts.isParenthesizedExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isSatisfiesExpression(node) ||
  ts.isNonNullExpression(node);

/** An expression without its parentheses and casts. */
export function unwrapped(node: ts.Node): ts.Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** An expression with the parentheses and casts around it. */
export function wrapped(node: ts.Node): ts.Node {
  while (isWrapper(node.parent)) node = node.parent;
  return node;
}

/** `owner.name` or `owner['name']`. */
export type MemberAccess =
  | ts.PropertyAccessExpression
  | (ts.ElementAccessExpression & { readonly argumentExpression: ts.StringLiteralLike });

export const isMemberAccess = (node: ts.Node): node is MemberAccess =>
  ts.isPropertyAccessExpression(node) ||
  (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression));

const keyOf = (access: MemberAccess) =>
  ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression;

export const memberNameOf = (node: ts.Node): string | undefined =>
  isMemberAccess(node) ? keyOf(node).text : undefined;

export type MethodCall = ts.CallExpression & { readonly expression: MemberAccess };

export const isMethodCall = (node: ts.Node): node is MethodCall =>
  ts.isCallExpression(node) && isMemberAccess(node.expression);

export const methodOf = (call: MethodCall): string => keyOf(call.expression).text;

export const receiverOf = (call: MethodCall): ts.Expression => call.expression.expression;

/** The last name of `a.b.c`, or else the whole expression. */
export const lastNameOf = (node: ts.Node): ts.Node => (isMemberAccess(node) ? keyOf(node) : node);

export const isThis = (node: ts.Node): node is ts.ThisExpression =>
  node.kind === ts.SyntaxKind.ThisKeyword;

/** Whether it is `a`, `this` or `a.b.c`, which can be written twice and mean the same. */
export const isPath = (node: ts.Node): boolean =>
  ts.isPropertyAccessExpression(node)
    ? isPath(node.expression)
    : ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;

const LOGICAL_OPERATORS = [
  ts.SyntaxKind.AmpersandAmpersandToken,
  ts.SyntaxKind.BarBarToken,
  ts.SyntaxKind.QuestionQuestionToken,
];

export const isLogical = (node: ts.Node): node is ts.BinaryExpression & { logical?: true } =>
  ts.isBinaryExpression(node) && LOGICAL_OPERATORS.includes(node.operatorToken.kind);

export const isAssignment = (node: ts.Node): boolean =>
  ts.isBinaryExpression(node) &&
  node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
  node.operatorToken.kind <= ts.SyntaxKind.LastAssignment;

/** An assignment, a `delete`, `++` or `--`. */
export const isChange = (node: ts.Node): boolean =>
  isAssignment(node) ||
  ts.isDeleteExpression(node) ||
  ts.isPostfixUnaryExpression(node) ||
  (ts.isPrefixUnaryExpression(node) && /^(\+\+|--)/.test(node.getText()));

/** Whether nothing takes an expression's value. */
export function isDiscarded(expression: ts.Node): boolean {
  const node = wrapped(expression);
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node && isDiscarded(parent);
  if (isLogical(parent)) return parent.right === node && isDiscarded(parent);
  if (!ts.isArrowFunction(parent)) return ts.isExpressionStatement(parent);
  return isMethodCall(parent.parent) && methodOf(parent.parent) === 'forEach';
}

/** The variable, property or class that an expression or a class is kept under. */
export function holderNameOf(node: ts.Node): string | undefined {
  const holder = ts.isClassDeclaration(node) ? node : wrapped(node).parent;
  const name = ts.isBinaryExpression(holder)
    ? isAssignment(holder) && lastNameOf(holder.left)
    : 'initializer' in holder || holder === node
      ? (holder as ts.NamedDeclaration).name
      : undefined;
  return name && ts.isMemberName(name) ? name.text : undefined;
}

/** Whether the parser had to guess at part of a node, as it must while the node is being typed. */
export function isHalfTyped(node: ts.Node): boolean {
  const { parseDiagnostics, text } = node.getSourceFile();
  // What is missing is reported at the token after it.
  return parseDiagnostics.some(
    ({ start }) => start > node.pos && (start <= node.end || !text.slice(node.end, start).trim()),
  );
}

export function isExported(node: ts.Node): boolean {
  const statement = ts.findAncestor(node, ({ parent }) => parent && ts.isSourceFile(parent));
  return statement !== undefined && /^(export\s|(module\.)?exports\b)/.test(statement.getText());
}

/** The markup of a Vue or Svelte component, which is not parsed, may change its top-level variables. */
export const isOpenToMarkup = (declaration: ts.Node): boolean =>
  isComponent(declaration.getSourceFile().fileName) &&
  !ts.findAncestor(declaration.parent, ts.isFunctionLike);
