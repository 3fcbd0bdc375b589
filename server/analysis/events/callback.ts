import ts from 'typescript';
import { once } from '../caching.js';
import type { Callback, ValueType } from '../model.js';
import { callsIn } from '../source/candidates.js';
import { libraryClassOf, symbolOf } from '../source/library.js';
import {
  isMethodCall,
  methodOf,
  receiverOf,
  unwrapped,
  written,
  type MethodCall,
} from '../source/syntax.js';
import { nameAt, valueAt } from '../source/values.js';
import { typeOfMember } from '../types/queries.js';
import { valueType } from '../types/value-type.js';
import { HookModel } from './hook.js';
import { sourceAt, type RunModel } from './run.js';

/** The calls of `callbacks.add` in a file. */
export function callbacksIn(program: ts.Program, sourceFile: ts.SourceFile): Callback[] {
  const checker = program.getTypeChecker();
  return (
    callsIn(sourceFile)
      .filter(isMethodCall)
      .filter((call) => methodOf(call) === 'add')
      // The type of every link in a fluent chain of `add(step)` would be worked out for nothing.
      .filter((call) => call.arguments.length > 1 || !isMethodCall(receiverOf(call)))
      .filter(
        (call) =>
          libraryClassOf(checker, checker.getTypeAtLocation(receiverOf(call))) === 'Callbacks',
      )
      .map((call) => callbackAt(program, call))
  );
}

function callbackAt(program: ts.Program, call: MethodCall): Callback {
  const checker = program.getTypeChecker();
  const [eventNode, stageNode, hookNode] = call.arguments.some(ts.isSpreadElement)
    ? []
    : call.arguments;
  const [event, stage] = [eventNode, stageNode].map(
    (node) => node && nameAt(checker, valueAt(node)),
  );
  const owner = ownerOf(checker, receiverOf(call));
  const source = owner && sourceAt(program, owner);
  const declared = event && declaredDataOf(checker, receiverOf(call), event.text);
  const runs = once(
    () =>
      (source?.runs.filter((run) => event && run.eventNames?.includes(event.text)) ??
        []) as RunModel[],
  );

  function data(): ValueType | undefined {
    if (declared) return valueType(checker, declared);
    const [first, ...others] = runs().map((run) => run.data);
    return others.every((other) => other?.text === first?.text) ? first : undefined;
  }

  const phase = stage?.text ?? 'pre';
  const occasion = { source: owner, data, others: () => runs().flatMap((run) => run.steps) };
  return {
    ...written(call),
    source,
    event,
    stage,
    hook:
      hookNode && new HookModel(checker, valueAt(hookNode), phase, `${phase} callback`, occasion),
    isDeclared: declared !== undefined,
    get runs() {
      return runs();
    },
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

/** The data that the first type argument of `Callbacks` gives for an event. */
function declaredDataOf(checker: ts.TypeChecker, callbacks: ts.Node, event: string) {
  const type = checker.getNonNullableType(checker.getTypeAtLocation(callbacks));
  const [events] =
    type.getSymbol()?.name === 'Callbacks'
      ? checker.getTypeArguments(type as ts.TypeReference)
      : [];
  return events && typeOfMember(checker, events, event);
}
