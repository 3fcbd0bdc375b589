// What a call runs, when it goes by way of `call`, `apply` or `bind`.
import ts from 'typescript';
import { isMethodCall, methodOf, receiverOf } from '../source/syntax.js';
import { soleValueOf, valueAt } from '../source/values.js';

export interface Invocation {
  /** The function, as the call names it. */
  readonly named: ts.Node;
  /** The same, or the one that it is bound from. */
  readonly callee: ts.Node;
  /** What is `this` in it. */
  readonly self: ts.Node | undefined;
  /** The arguments that `bind` puts first. */
  readonly bound: readonly ts.Node[];
  /** The call's own arguments, or the list of them that `apply` is given. */
  readonly given: readonly ts.Node[] | { readonly list: ts.Node };
}

/** A call that is taken as it is written. */
export const plainInvocationOf = (call: ts.CallExpression | ts.NewExpression): Invocation => ({
  named: call.expression,
  callee: call.expression,
  self: isMethodCall(call) ? receiverOf(call) : undefined,
  bound: [],
  given: call.arguments ?? [],
});

/** The `fn` and the arguments of `fn.method(...)`. Other objects have methods of these names too. */
function byFunctionMethod(checker: ts.TypeChecker, node: ts.Node | undefined, method: string) {
  if (!node || !isMethodCall(node) || methodOf(node) !== method) return undefined;
  const fn = receiverOf(node);
  const isFunction = checker.getTypeAtLocation(fn).getCallSignatures().length > 0;
  return isFunction ? { fn, self: node.arguments.at(0), rest: node.arguments.slice(1) } : undefined;
}

/** What a call runs, and what it gives that. */
export function invocationOf(
  checker: ts.TypeChecker,
  call: ts.CallExpression | ts.NewExpression,
): Invocation {
  const applied = byFunctionMethod(checker, call, 'apply');
  const indirect = applied ?? byFunctionMethod(checker, call, 'call');
  if (indirect) {
    const { fn, self, rest } = indirect;
    const given = applied && rest.length > 0 ? { list: rest[0] } : rest;
    return { named: fn, callee: fn, self, bound: [], given };
  }
  const plain = plainInvocationOf(call);
  const held = soleValueOf(checker, valueAt(call.expression))?.node;
  const binding = byFunctionMethod(checker, held, 'bind');
  return binding
    ? { ...plain, callee: binding.fn, self: binding.self, bound: binding.rest }
    : plain;
}
