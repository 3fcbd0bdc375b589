import ts from 'typescript';
import { unwrapped } from '../source/syntax.js';
import type { Passed, Value } from '../source/values.js';
import { argumentsOf, byPosition } from '../wrappers/arguments.js';
import type { Invocation } from '../wrappers/invocation.js';

/** The arguments of a run. `pair` is what is spread in the place of the data and the hooks. */
export type RunArguments = Partial<
  Record<'source' | 'event' | 'data' | 'hooks' | 'policy' | 'pair', Passed>
> & { readonly hasUnseenHooks: boolean };

/** Whether a wrapper's data is the same whatever it is passed, as far as its members go. */
function isFixed(data: ts.Node): boolean {
  const node = unwrapped(data);
  return ts.isObjectLiteralExpression(node) && !node.properties.some(ts.isSpreadAssignment);
}

/** What a call of `run` is given. What a wrapper may have changed on the way is left out. */
export function runArgumentsOf(
  checker: ts.TypeChecker,
  call: Value<ts.CallExpression>,
  invocation: Invocation,
): RunArguments {
  const placed = byPosition(checker, argumentsOf(checker, call, invocation));
  const [source, event, data, hooks, policy] = placed.map((one) => (one?.isPair ? undefined : one));
  const pair = placed.at(2);
  const isIntact = data && data.handling !== 'changed' && (!data.passed || isFixed(data.node));
  return {
    source,
    event,
    data: isIntact ? data : undefined,
    hooks: hooks?.handling ? undefined : hooks,
    hasUnseenHooks: hooks?.handling !== undefined,
    policy: policy?.handling ? undefined : policy,
    pair:
      pair?.isPair && pair.handling !== 'changed' && ts.isSpreadElement(pair.node)
        ? { ...pair, node: pair.node.expression }
        : undefined,
  };
}
