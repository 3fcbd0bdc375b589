import ts from 'typescript';
import type { Edit, Name, UnboundMethod } from '../model.js';
import { functionAround } from '../source/functions.js';
import { isExported, isPath, nodesIn } from '../source/syntax.js';
import { insertAfter, insertBefore, quoted, replace } from './text.js';

/** Gives a key or a string another text. Nothing if it is written in a way that cannot take one. */
export function rename({ node }: Name, text: string): Edit[] | undefined {
  const isWord = /^[\p{L}_$][\p{L}\d_$]*$/u.test(text);
  if (ts.isStringLiteralLike(node)) {
    const [quote] = node.getText();
    return [
      replace(node, quote + text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`) + quote),
    ];
  }
  if (ts.isCallExpression(node.parent) && isPath(node)) return [replace(node, quoted(node, text))];
  const isKey = ts.isObjectLiteralElement(node.parent) && node.parent.name === node;
  const isAssigned = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
  if (!isWord || !(isKey || isAssigned)) return undefined;
  const value = ts.isShorthandPropertyAssignment(node.parent) ? `: ${node.getText()}` : '';
  return [replace(node, text + value)];
}

/** Whether a key is written out just there: not computed, not read back by its name, and not exported. */
export function isSpelledOnce({ node, text }: Name): boolean {
  const isRead = (other: ts.Node): boolean =>
    (ts.isPropertyAccessExpression(other.parent) && other.parent.name === other) ||
    ts.isElementAccessExpression(other.parent) ||
    ts.isBindingElement(other.parent);
  const isNamesake = (other: ts.Node): other is ts.Node =>
    (ts.isIdentifier(other) || ts.isStringLiteral(other)) && other.text === text;
  const isLiteral =
    ts.isStringLiteralLike(node) ||
    (ts.isIdentifier(node) && ts.isObjectLiteralElement(node.parent));
  const holder = node.parent.parent?.parent;
  const isShared =
    holder && ts.isVariableDeclaration(holder) && !functionAround(holder) && isExported(holder);
  return isLiteral && !isShared && !nodesIn(node.getSourceFile(), isNamesake).some(isRead);
}

/** `owner.method.bind(owner)`, if the owner can be written twice. */
export function bind({ node, owner }: Pick<UnboundMethod, 'node' | 'owner'>): Edit[] | undefined {
  const { expression } = node as ts.PropertyAccessExpression;
  if (expression.kind === ts.SyntaxKind.SuperKeyword) return [insertAfter(node, '.bind(this)')];
  return isPath(expression) && !ts.isOptionalChain(node)
    ? [insertAfter(node, `.bind(${owner})`)]
    : undefined;
}

/** Makes the property that has this name `static`. */
export function makeStatic({ node }: Name): Edit[] | undefined {
  if (!ts.isPropertyDeclaration(node.parent)) return undefined;
  const { modifiers } = node.parent;
  const readonly = modifiers?.find(({ kind }) => kind === ts.SyntaxKind.ReadonlyKeyword);
  return [insertBefore(readonly ?? node, 'static ')];
}
