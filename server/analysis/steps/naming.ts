import ts from 'typescript';
import type { Range } from '../model.js';
import { isImplementation } from '../source/functions.js';
import { lastNameOf, rangeOf, unwrapped } from '../source/syntax.js';
import { constantOf, labelledOrBound } from '../source/values.js';

/** A step without the `named(...)`, `fromKoa(...)` and `.bind(...)` around it. */
export function bareStep(checker: ts.TypeChecker, written: ts.Node) {
  let node = written;
  let label: string | undefined;
  let isBound = false;
  for (;;) {
    const call = unwrapped(node);
    const inner = ts.isCallExpression(call) && labelledOrBound(checker, call);
    if (!inner) return { node, label, isBound };
    if (call.arguments.length > 1) label ??= constantOf(checker, call.arguments[0]);
    else isBound ||= inner !== call.arguments[0];
    node = inner;
  }
}

/** The name that a step is written by, if it has one. */
export function writtenNameOf(step: ts.Node): string | undefined {
  const node = unwrapped(step);
  if (ts.isNewExpression(node)) return writtenNameOf(node.expression);
  if (ts.isFunctionExpression(node) || ts.isClassExpression(node) || ts.isFunctionDeclaration(node))
    return node.name?.text;
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isCallExpression(node) && ts.isIdentifier(node.expression))
    return `${node.expression.text}(${node.arguments.length > 0 ? '…' : ''})`;
  const name = lastNameOf(node);
  return ts.isMemberName(name) ? name.text : undefined;
}

/** The part of a node to underline: a function's head, or at most the first line of anything else. */
export function headOf(node: ts.Node): Range {
  const range = rangeOf(node);
  const { text } = node.getSourceFile();
  if (isImplementation(node)) {
    const closer = node.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
    return { ...range, end: closer?.end ?? node.parameters.end };
  }
  const [firstLine] = text.slice(range.start, range.end).split(/\s*[\r\n]/, 1);
  return { ...range, end: range.start + firstLine.length };
}
