import ts from 'typescript';
import { cachedByNode } from '../caching.js';
import type { Name } from '../model.js';
import { argumentsFor } from '../shapes/calls.js';
import { callsIn } from '../source/candidates.js';
import { isNamed } from '../source/functions.js';
import { entriesOf } from '../source/keys.js';
import { libraryClassOf, symbolOf } from '../source/library.js';
import { isMethodCall, methodOf, receiverOf, unwrapped } from '../source/syntax.js';
import { nameAt, valueAt, type Value } from '../source/values.js';
import type { Listed } from '../steps/step.js';
import { isKnown, typeOfMember } from '../types/queries.js';
import { argumentsOf, byPosition } from '../wrappers/arguments.js';
import { carriedBy } from '../wrappers/carried.js';
import { plainInvocationOf } from '../wrappers/invocation.js';
import { relayedBy } from '../wrappers/wrapper.js';

/** A call of `callbacks.add`, or of a wrapper of it, as it is written. Half-typed, it may lack any part. */
export interface CallbackCall {
  readonly call: ts.CallExpression;
  /** Whether it is known to be the library's. In JavaScript a plug-in's parameter has no type. */
  readonly isSure: boolean;
  /** Whether it is in a wrapper, whose callers give the hook. */
  readonly isRelay: boolean;
  readonly callbacks: ts.Node;
  readonly owner: ts.Node | undefined;
  readonly event: Name | undefined;
  readonly stage: Name | undefined;
  readonly hook: Listed | undefined;
  readonly priority: number;
}

export const callbackCallsIn = cachedByNode((program: ts.Program, sourceFile: ts.SourceFile) =>
  callsIn(sourceFile).flatMap((call) =>
    [valueAt(call), ...relayedBy(program, call)].flatMap(
      (inner) => callbackCallAt(program.getTypeChecker(), call, inner) ?? [],
    ),
  ),
);

/** `inner` is `call` itself, or the library's call that the wrapper at `call` comes to. */
function callbackCallAt(
  checker: ts.TypeChecker,
  call: ts.CallExpression,
  inner: Value,
): CallbackCall | undefined {
  const { node } = inner;
  if (!isMethodCall(node) || methodOf(node) !== 'add') return undefined;
  const callbacks = receiverOf(node);
  // The type of every link in a fluent chain of `add(step)` would be worked out for nothing.
  if (node.arguments.length < 2 && isMethodCall(callbacks)) return undefined;
  const type = checker.getTypeAtLocation(callbacks);
  const isOurs = (one: ts.Type | undefined) => one && libraryClassOf(checker, one) === 'Callbacks';
  if (!isOurs(type) && (isKnown(type) || node.arguments.length < 3)) return undefined;

  // A plug-in's parameter with no type is what its one caller gives.
  const written = ownerOf(checker, callbacks);
  const [passed, other] = written && !isOurs(type) ? argumentsFor(checker, written) : [];
  const owner =
    written && (inner.passed?.get(written)?.node ?? (passed && !other ? passed : written));
  const ofOwner = () =>
    owner && typeOfMember(checker, checker.getTypeAtLocation(owner), 'callbacks');

  const given = byPosition(checker, argumentsOf(checker, inner, plainInvocationOf(node)));
  const [event, stage] = given.slice(0, 2).map((value) => value && nameAt(checker, value));
  const [, , hook, options] = given;
  const priority =
    options && entriesOf(checker, options).keys.find(({ text }) => text === 'priority');
  return {
    call,
    callbacks,
    owner,
    event,
    stage,
    isSure: Boolean(isOurs(type) || isOurs(ofOwner())),
    isRelay:
      hook !== undefined && !hook.passed && carriedBy(hook.node).some(({ fn }) => isNamed(fn)),
    hook: hook && hook.handling !== 'changed' ? { ...hook, isRelayed: node !== call } : undefined,
    priority: Number(priority?.value?.node.getText()) || 0,
  };
}

/** The `source` of `source.callbacks`, also after `const { callbacks } = source`. */
function ownerOf(checker: ts.TypeChecker, receiver: ts.Node): ts.Node | undefined {
  const node = unwrapped(receiver);
  if (ts.isPropertyAccessExpression(node))
    return node.name.text === 'callbacks' ? node.expression : undefined;
  const declaration = ts.isIdentifier(node) ? symbolOf(checker, node)?.valueDeclaration : undefined;
  if (!declaration || !ts.isBindingElement(declaration)) return undefined;
  const holder = declaration.parent.parent;
  const isCallbacks = (declaration.propertyName ?? declaration.name).getText() === 'callbacks';
  return isCallbacks && ts.isVariableDeclaration(holder) ? holder.initializer : undefined;
}
