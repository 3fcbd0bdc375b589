import ts from 'typescript';
import { isPair } from '../types/queries.js';
import { passedFor, reached, type Passed, type Value } from '../source/values.js';
import { carriedBy } from './carried.js';

/** The arguments of a call. In a wrapper, a parameter gives way to what the caller passed for it. */
export function argumentsOf(call: Value<ts.CallExpression | ts.NewExpression>): Passed[] {
  return (call.node.arguments ?? []).flatMap((node): readonly Passed[] => {
    const isSpread = ts.isSpreadElement(node);
    const rest = isSpread && passedFor(reached(call, node.expression)).rest;
    return rest || [passedFor(reached(call, node), 'changed')];
  });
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
