import ts from 'typescript';
import { isPair } from '../types/queries.js';
import { symbolOf } from '../source/library.js';
import { isChangedLater } from '../source/lists.js';
import { isMethodCall, methodOf, receiverOf, unwrapped } from '../source/syntax.js';
import { heldBy, passedFor, reached, valueAt, type Passed, type Value } from '../source/values.js';
import { carriedBy } from './carried.js';
import type { Invocation } from './invocation.js';

/** Variables that hold each other are followed this far. */
const DEEPEST = 4;

/** The items of a list of arguments. Nothing if any cannot be told. */
function listedIn(checker: ts.TypeChecker, list: Value, depth = 0): readonly Passed[] | undefined {
  const { rest } = passedFor(list);
  const node = unwrapped(list.node);
  if (rest || depth > DEEPEST || isChangedLater(node)) return rest;
  if (ts.isArrayLiteralExpression(node)) return opened(checker, list, node.elements, depth);
  const parts =
    isMethodCall(node) && methodOf(node) === 'concat'
      ? [receiverOf(node), ...node.arguments]
      : ts.isIdentifier(node) && heldBy(checker, symbolOf(checker, node));
  if (!parts) return undefined;
  const lists = parts.map((part) => listedIn(checker, reached(list, part), depth + 1));
  return lists.every((one) => one !== undefined) ? lists.flat() : undefined;
}

function opened(checker: ts.TypeChecker, holder: Value, nodes: readonly ts.Node[], depth = 0) {
  return nodes.flatMap((node): readonly Passed[] => {
    const isSpread = ts.isSpreadElement(node);
    const items = isSpread && listedIn(checker, reached(holder, node.expression), depth + 1);
    return items || [passedFor(reached(holder, node), 'changed')];
  });
}

/** The arguments of a call. In a wrapper, a parameter gives way to what the caller passed for it. */
export function argumentsOf(
  checker: ts.TypeChecker,
  call: Value,
  invocation: Invocation,
): Passed[] {
  const { bound, given } = invocation;
  // What is bound is not the caller's, just as what a wrapper has of its own is not.
  const first = bound.map((node) => ({ ...valueAt(node), passed: new Map() }));
  const own =
    'list' in given ? listedIn(checker, reached(call, given.list)) : opened(checker, call, given);
  return [...first, ...(own ?? [])];
}

/** The argument for each parameter. A spread pair fills two places; after any other, nothing can be told. */
export function byPosition(checker: ts.TypeChecker, given: readonly Passed[]) {
  const placed: (Passed | undefined)[] = [];
  for (const value of given) {
    const { node } = value;
    if (!ts.isSpreadElement(node) || value.isPair) placed.push(value);
    else if (isPair(checker, checker.getTypeAtLocation(node.expression)))
      placed.push({ ...value, isPair: true }, undefined);
    else break;
  }
  return placed;
}

/** Whether the outermost caller wrote a value, or some of what it holds. */
export function isFromCaller(value: Passed | undefined): boolean {
  if (!value) return false;
  if (value.rest) return value.rest.some(isFromCaller);
  const { passed, node } = value;
  return !passed || carriedBy(node).some((one) => isFromCaller(passed.get(one.node)));
}
