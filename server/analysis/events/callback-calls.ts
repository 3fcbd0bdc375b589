import ts from 'typescript';
import { cachedByNode } from '../caching.js';
import type { Name } from '../model.js';
import { argumentsFor } from '../shapes/calls.js';
import { callsIn } from '../source/candidates.js';
import { entriesOf } from '../source/keys.js';
import { libraryClassOf, symbolOf } from '../source/library.js';
import {
  isMethodCall,
  methodOf,
  receiverOf,
  unwrapped,
  type MethodCall,
} from '../source/syntax.js';
import { nameAt, valueAt } from '../source/values.js';
import { isKnown, typeOfMember } from '../types/queries.js';

/** A call of `callbacks.add` as it is written. Half-typed, it may lack any part. */
export interface CallbackCall {
  readonly call: MethodCall;
  /** Whether it is known to be the library's. In JavaScript a plug-in's parameter has no type. */
  readonly isSure: boolean;
  readonly owner: ts.Node | undefined;
  readonly event: Name | undefined;
  readonly stage: Name | undefined;
  readonly hook: ts.Node | undefined;
  readonly priority: number;
}

export const callbackCallsIn = cachedByNode((checker: ts.TypeChecker, sourceFile: ts.SourceFile) =>
  callsIn(sourceFile)
    .filter(isMethodCall)
    .filter((call) => methodOf(call) === 'add')
    // The type of every link in a fluent chain of `add(step)` would be worked out for nothing.
    .filter((call) => call.arguments.length > 1 || !isMethodCall(receiverOf(call)))
    .flatMap((call) => callbackCallAt(checker, call) ?? []),
);

function callbackCallAt(checker: ts.TypeChecker, call: MethodCall): CallbackCall | undefined {
  const type = checker.getTypeAtLocation(receiverOf(call));
  const isOurs = (one: ts.Type | undefined) => one && libraryClassOf(checker, one) === 'Callbacks';
  if (!isOurs(type) && (isKnown(type) || call.arguments.length < 3)) return undefined;
  // A plug-in's parameter with no type is what its one caller gives.
  const written = ownerOf(checker, receiverOf(call));
  const [passed, other] = written && !isOurs(type) ? argumentsFor(checker, written) : [];
  const owner = passed && !other ? passed : written;
  const isSure = Boolean(
    isOurs(type) ||
    (owner && isOurs(typeOfMember(checker, checker.getTypeAtLocation(owner), 'callbacks'))),
  );
  const given = call.arguments.some(ts.isSpreadElement) ? [] : call.arguments;
  const [event, stage] = given.slice(0, 2).map((node) => nameAt(checker, valueAt(node)));
  const options = given.slice(3, 4).flatMap((node) => entriesOf(checker, valueAt(node)).keys);
  const priority = options.find(({ text }) => text === 'priority')?.value?.node.getText();
  return { call, isSure, owner, event, stage, hook: given.at(2), priority: Number(priority) || 0 };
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
