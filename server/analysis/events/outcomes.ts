import ts from 'typescript';
import { exactCalleeOf, resultMakerOf } from '../shapes/calls.js';
import type { Scope } from '../shapes/evaluation.js';
import type { Shape } from '../shapes/shape.js';
import { mayReturnNothing, returnedBy, type Implementation } from '../source/functions.js';
import { isMethodCall, methodOf, unwrapped } from '../source/syntax.js';
import { branchesOf, soleValueOf, valueAt } from '../source/values.js';
import { isKnown, isResult, membersOf } from '../types/queries.js';

/** Where each maker of a result takes the data. A failure's data goes to no later hook. */
const DATA_AT: Readonly<Record<string, number>> = { ok: 0, done: 0, incomplete: 1 };

/** Calls within calls are followed this far. */
const DEEPEST = 2;

/** The data that a hook may leave the event with, where `kept` is the data that it was given. */
export function outcomesOf(
  scope: Scope,
  fn: Implementation,
  kept: Shape | undefined,
  depth = 0,
): (Shape | undefined)[] {
  const { checker } = scope;

  function ofExpression(expression: ts.Node): (Shape | undefined)[] {
    const node = unwrapped(expression);
    const branches = ts.isAwaitExpression(node) ? [node.expression] : branchesOf(node);
    if (branches) return branches.flatMap(ofExpression);
    const held = ts.isIdentifier(node) ? soleValueOf(checker, valueAt(node))?.node : node;
    if (!held) return [undefined];
    if (ts.isCallExpression(held)) return ofCall(held);
    return [held === node || !ts.isAwaitExpression(held) ? kept : undefined];
  }

  function ofCall(call: ts.CallExpression): (Shape | undefined)[] {
    const maker = resultMakerOf(checker, call);
    if (maker === 'fail' || maker === 'again') return [];
    if (maker && maker in DATA_AT) {
      const data = call.arguments.at(DATA_AT[maker]);
      return [data ? scope.shapeOf(data) : kept];
    }
    const callee = exactCalleeOf(checker, call);
    if (callee && depth < DEEPEST) {
      const values = call.arguments.map((argument) => () => scope.shapeOf(argument));
      return outcomesOf(scope.entering(callee, values), callee, kept, depth + 1);
    }
    const type = checker.getAwaitedType(checker.getTypeAtLocation(call));
    if (type && isKnown(type))
      return [membersOf(type).some((member) => isResult(checker, member)) ? undefined : kept];
    // A method of a value with no type, as in `data.email.includes('@')`, is no maker of results.
    const isOfData =
      isMethodCall(call) && /^(includes|startsWith|endsWith|every|some|test)$/.test(methodOf(call));
    return [isOfData ? kept : undefined];
  }

  return [...returnedBy(fn).flatMap(ofExpression), ...(mayReturnNothing(fn) ? [kept] : [])];
}
