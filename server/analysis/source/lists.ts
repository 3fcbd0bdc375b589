import ts from 'typescript';
import { changesIn } from './changes.js';
import { holderNameOf, unwrapped } from './syntax.js';
import { branchesOf, reached, soleValueOf, valuesOf, type Value } from './values.js';

export interface Item extends Value {
  /** It stands for any number of items that cannot be seen. */
  readonly isGap?: boolean;
}

/** Whether the file adds to or reorders what it keeps under this expression's name. */
export function isChangedLater(node: ts.Node): boolean {
  const name = holderNameOf(node);
  return name !== undefined && changesIn(node.getSourceFile()).lists.has(name);
}

/** The items of an array, in order, through variables and spreads. */
export function itemsOf(checker: ts.TypeChecker, list: Value, around: ts.Node[] = []): Item[] {
  const array = soleValueOf(checker, list);
  if (!array || !ts.isArrayLiteralExpression(array.node)) return [{ ...list, isGap: true }];
  if (around.includes(array.node) || isChangedLater(array.node)) return [{ ...list, isGap: true }];
  return spreadItems(checker, array, array.node.elements, [...around, array.node]);
}

/** The arguments of a call or the elements of an array, with spreads opened. */
export function spreadItems(
  checker: ts.TypeChecker,
  holder: Value,
  nodes: readonly ts.Expression[],
  around: ts.Node[] = [],
): Item[] {
  return nodes.flatMap((node) => {
    if (ts.isSpreadElement(node)) return itemsOf(checker, reached(holder, node.expression), around);
    return node.getWidth() === 0 ? [] : [reached(holder, node)];
  });
}

/** Every item that "one or an array of them" may hold, whichever way its conditions go. */
export function possibleItemsOf(
  checker: ts.TypeChecker,
  from: Value,
  seen = new Set<ts.Node>(),
): Value[] {
  const node = unwrapped(ts.isSpreadElement(from.node) ? from.node.expression : from.node);
  if (seen.has(node) || node.getWidth() === 0) return [];
  seen.add(node);
  const parts = ts.isArrayLiteralExpression(node) ? node.elements : branchesOf(node);
  if (parts) return parts.flatMap((part) => possibleItemsOf(checker, reached(from, part), seen));
  const arrays = valuesOf(checker, reached(from, node)).filter((value) =>
    ts.isArrayLiteralExpression(value.node),
  );
  if (arrays.length > 0) return arrays.flatMap((array) => possibleItemsOf(checker, array, seen));
  const isAbsent = node.kind === ts.SyntaxKind.NullKeyword || node.getText() === 'undefined';
  return isAbsent || ts.isSpreadElement(from.node) ? [] : [from];
}
