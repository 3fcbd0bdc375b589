import ts from 'typescript';
import { changesIn } from './changes.js';
import { holderNameOf, unwrapped } from './syntax.js';
import { branchesOf, passedFor, reached, soleValueOf, valuesOf, type Value } from './values.js';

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
export function itemsOf(checker: ts.TypeChecker, given: Value, around: ts.Node[] = []): Item[] {
  const list = passedFor(given, 'read');
  if (list.rest) return list.rest.flatMap((value) => itemsAt(checker, value, around));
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
  return nodes.flatMap((node) => itemsAt(checker, reached(holder, node), around));
}

function itemsAt(checker: ts.TypeChecker, value: Value, around: ts.Node[]): Item[] {
  const { node } = value;
  if (ts.isSpreadElement(node)) return itemsOf(checker, reached(value, node.expression), around);
  return node.getWidth() === 0 ? [] : [passedFor(value, 'read')];
}

/** An item, and the place that it has in its list if the conditions before it go its way. */
export interface PossibleItem extends Value {
  readonly index: number;
}

/** Every item that "one or an array of them" may hold, whichever way its conditions go. */
export function possibleItemsOf(checker: ts.TypeChecker, start: Value): PossibleItem[] {
  const seen = new Set<ts.Node>();

  function inOrder(parts: readonly Value[], first: number): PossibleItem[] {
    const items: PossibleItem[] = [];
    for (const part of parts)
      items.push(...within(part, Math.max(first, ...items.map(({ index }) => index + 1))));
    return items;
  }

  function within(given: Value, index: number): PossibleItem[] {
    const isSpread = ts.isSpreadElement(given.node);
    const from = passedFor(isSpread ? reached(given, given.node.expression) : given, 'read');
    const node = unwrapped(from.node);
    if (seen.has(node) || node.getWidth() === 0) return [];
    seen.add(node);
    if (from.rest) return inOrder(from.rest, index);
    const at = (part: ts.Node): Value => reached(from, part);
    if (ts.isArrayLiteralExpression(node)) return inOrder(node.elements.map(at), index);
    const arrays = () =>
      valuesOf(checker, at(node)).filter((value) => ts.isArrayLiteralExpression(value.node));
    const choices = branchesOf(node)?.map(at) ?? arrays();
    if (choices.length > 0) return choices.flatMap((choice) => within(choice, index));
    const isAbsent = node.kind === ts.SyntaxKind.NullKeyword || node.getText() === 'undefined';
    return isAbsent || isSpread ? [] : [{ ...from, index }];
  }

  return within(start, 0);
}

/** Whether "one or an array of them" is an array of which some items cannot be seen. */
export const hasGaps = (checker: ts.TypeChecker, start: Value): boolean =>
  valuesOf(checker, start).some(
    (value) =>
      ts.isArrayLiteralExpression(value.node) && itemsOf(checker, value).some(({ isGap }) => isGap),
  );
