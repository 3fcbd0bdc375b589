// Finds the runs that give a promise where neither a type nor their caller says so.
import ts from 'typescript';
import type { EventRun, UnawaitedResult } from './model.js';
import type { Definition } from './pipelines/definition.js';
import { stagesOf } from './pipelines/stages.js';
import { AWAITED, ITEM } from './shapes/use.js';
import { usesOfValue } from './shapes/uses.js';
import { functionAround, isAsync, returnTypeNodeOf } from './source/functions.js';
import { libraryNameOf, symbolOf } from './source/library.js';
import { isJavaScript, lastNameOf, rangeOf, wrapped, written } from './source/syntax.js';
import { soleValueOf, type Value } from './source/values.js';
import { headOf, writtenNameOf } from './steps/naming.js';
import { isKnown, isThenable, membersOf, typeOfMember } from './types/queries.js';
import { valueType } from './types/value-type.js';

/** Whether a value goes where a promise is of no use: to the console, to an assertion, or to a type that rules one out. */
function isTakenAsPlain(checker: ts.TypeChecker, node: ts.Node): boolean {
  const { parent } = wrapped(node);
  if (ts.isCallExpression(parent)) {
    if (/^console\.|^assert\.\w*[eE]qual$/.test(parent.expression.getText())) return true;
    const callee = checker.getResolvedSignature(parent)?.declaration;
    const index = parent.arguments.findIndex((one) => one === wrapped(node));
    const parameter = callee && !callee.typeParameters ? callee.parameters.at(index) : undefined;
    return (
      parameter !== undefined &&
      ts.isParameter(parameter) &&
      !parameter.dotDotDotToken &&
      rulesOutPromise(checker, parameter.type)
    );
  }
  const fn = (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) && functionAround(node);
  const returned = fn && !isAsync(fn) ? returnTypeNodeOf(fn) : undefined;
  return rulesOutPromise(checker, ts.isVariableDeclaration(parent) ? parent.type : returned);
}

function rulesOutPromise(checker: ts.TypeChecker, declared: ts.TypeNode | undefined): boolean {
  const type = declared && valueType(checker, checker.getTypeFromTypeNode(declared));
  return type !== undefined && !type.mayBePromise && !type.isNothing;
}

/** Where the value of a call is taken for what its promise will give. */
function plainUseOf(checker: ts.TypeChecker, call: ts.Node): ts.Node | undefined {
  if (ts.isAssertionExpression(call.parent)) return undefined;
  const uses = usesOfValue(checker, call).filter(({ path }) => path[0] !== AWAITED);
  const isProbed = uses.some(({ kind, path }) => kind === 'test' && (path[0] ?? 'then') === 'then');
  if (isProbed) return undefined;
  const isOwn = (name: string) =>
    name === ITEM ||
    name in Promise.prototype ||
    uses.some(({ kind, path }) => kind === 'write' && path[0] === name);
  const misuse = uses.find(({ kind, path: [name] }) =>
    name === undefined ? kind === 'compute' || kind === 'iterate' : !isOwn(name),
  );
  if (misuse || uses.some(({ kind, member }) => kind === 'await' || member === 'then'))
    return misuse?.node;
  const passed = uses
    .filter(({ kind, path }) => kind === 'pass' && path.length === 0)
    .map(({ node }) => node);
  return [call, ...passed].find((node) => isTakenAsPlain(checker, node));
}

/** Whether the method of an object, or of a class's instances, always returns a promise. */
function promises(checker: ts.TypeChecker, node: ts.Node, method: string): boolean {
  const type = checker.getTypeAtLocation(node);
  const instance = type.getConstructSignatures().at(0)?.getReturnType() ?? type;
  const returned = typeOfMember(checker, instance, method)
    ?.getCallSignatures()
    .at(0)
    ?.getReturnType();
  return (
    returned !== undefined &&
    isKnown(returned) &&
    membersOf(returned).every((one) => isThenable(checker, one))
  );
}

function isAsyncProcessor(checker: ts.TypeChecker, processor: Value): boolean {
  const node = soleValueOf(checker, processor)?.node ?? processor.node;
  const isOfCommands =
    ts.isNewExpression(node) &&
    libraryNameOf(symbolOf(checker, node.expression)) === 'CommandProcessor';
  const command = isOfCommands ? node.arguments?.at(0) : undefined;
  return command
    ? promises(checker, command, 'execute')
    : promises(checker, processor.node, 'process') || promises(checker, node, 'process');
}

function causeOf(checker: ts.TypeChecker, definition: Definition): UnawaitedResult['cause'] {
  const { givenProcessor, processor, kind, root, claimedOf } = definition;
  if (givenProcessor && processor === 'custom' && isAsyncProcessor(checker, givenProcessor))
    return {
      name: writtenNameOf(givenProcessor.node) ?? 'processor',
      range: headOf(givenProcessor.node),
    };
  // A type argument that hides a stage's promise is told at that stage.
  if (processor !== 'default' || kind !== 'pipeline' || claimedOf) return undefined;
  const stage = stagesOf(checker, definition, root).find((one) => one.alwaysReturnsPromise);
  return stage && { name: stage.name, range: headOf(stage.node) };
}

function unawaitedAt(
  checker: ts.TypeChecker,
  call: ts.CallExpression,
  promiseOf: () => Pick<UnawaitedResult, 'cause'> | undefined,
): UnawaitedResult | [] {
  const use = plainUseOf(checker, call);
  const promise = use && promiseOf();
  if (!use || !promise) return [];
  const isMistyped =
    !isJavaScript(call) &&
    valueType(checker, checker.getTypeAtLocation(call))?.mayBePromise === false;
  if (!isMistyped && !isJavaScript(call)) return [];
  return {
    ...written(call),
    ...promise,
    at: rangeOf(lastNameOf(call.expression)),
    readAt: rangeOf(use),
    isMistyped,
  };
}

export function unawaitedIn(
  checker: ts.TypeChecker,
  definitions: readonly [ts.Node, Definition][],
  runs: readonly EventRun[],
): UnawaitedResult[] {
  const always = { cause: undefined };
  const ofLists = definitions.flatMap(([, definition]) => {
    const { runBy, isAsync: isAlways } = definition;
    if (!runBy) return [];
    return unawaitedAt(checker, runBy, () => {
      const cause = isAlways ? undefined : causeOf(checker, definition);
      return isAlways ? always : cause && { cause };
    });
  });
  const ofEvents = runs
    .filter(({ node, isAsync: isAlways }) => isAlways && isJavaScript(node))
    .map(({ node }) => node as ts.CallExpression)
    .flatMap((call) =>
      // A wrapper need not return what its run does.
      unawaitedAt(checker, call, () =>
        isThenable(checker, checker.getTypeAtLocation(call)) ? always : undefined,
      ),
    );
  return [...ofLists, ...ofEvents];
}
