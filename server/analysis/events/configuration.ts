// A source may configure its own events with getEventHooks and getEventPolicy.
import ts from 'typescript';
import { candidatesIn, ownerOfMethod } from '../source/candidates.js';
import { conditionsOf, isMetBy } from '../source/conditions.js';
import { parametersOf, returnedBy, type Implementation } from '../source/functions.js';
import { entriesOf, type Entries } from '../source/keys.js';
import { importsLibrary, libraryClassOf, lineageOf } from '../source/library.js';
import { nodesIn } from '../source/syntax.js';
import { heldBy, implementationOf, reached, valueAt, type Value } from '../source/values.js';
import { typeOfMember } from '../types/queries.js';
import { hooksIn, type HookModel } from './hook.js';

/** What a hook knows of its event, if that may be any. */
export const ANY_EVENT = { source: undefined, data: () => undefined, others: () => [] };

const returnedObjects = (checker: ts.TypeChecker, method: Value<Implementation>): Entries[] =>
  returnedBy(method.node).map((node) => entriesOf(checker, reached(method, node)));

/** What the methods called `name` return, in the file's classes that are plainly sources. */
export function configuredIn(checker: ts.TypeChecker, sourceFile: ts.SourceFile, name: string) {
  return candidatesIn(sourceFile)
    .functions.filter((fn) => isOnPlainSource(checker, fn, name))
    .flatMap((fn) =>
      returnedObjects(checker, { ...valueAt(fn), isDoubtful: !hasCallbacks(checker, fn, name) }),
    );
}

/** What `method` returns, if it is only by the run on `source` that it is known to be ours. */
export function configuredBy(
  checker: ts.TypeChecker,
  method: ts.Symbol | undefined,
  source: ts.Node,
) {
  const fn = methodAt(checker, method, source);
  if (!fn || !method) return [];
  const isElsewhere = fn.node.getSourceFile() !== source.getSourceFile();
  return isElsewhere && hasCallbacks(checker, fn.node, method.name)
    ? []
    : returnedObjects(checker, fn);
}

/** The code of a source's method, as the file of `source` shows it. */
export function methodAt(checker: ts.TypeChecker, method: ts.Symbol | undefined, source: ts.Node) {
  const [held] = heldBy(checker, method) ?? [];
  return held && implementationOf(checker, reached(valueAt(source), held));
}

/** The hooks that `getEventHooks` may add, and whether it is sure to add each to this event. */
export function hooksAddedBy(
  checker: ts.TypeChecker,
  method: Value<Implementation>,
  event: string | undefined,
): { hook: HookModel; isSure: boolean }[] {
  const name = parametersOf(method.node).at(0)?.name.getText() ?? '';
  const isReached = (node: ts.Node): boolean =>
    conditionsOf(node).every((one) => event !== undefined && isMetBy(one, name, event));
  // What is looked up in a table is added only to the event that it is kept under.
  const looksUp = nodesIn(method.node, ts.isElementAccessExpression).length > 0;
  const isOfEvent = (hook: ts.Node): boolean => {
    const entry = ts.findAncestor(hook, ts.isObjectLiteralExpression)?.parent;
    const isInTable = looksUp && entry !== undefined && ts.isPropertyAssignment(entry);
    return !isInTable || ('text' in entry.name && entry.name.text === event);
  };
  return returnedBy(method.node).flatMap((node) =>
    hooksIn(checker, entriesOf(checker, reached(method, node)), ANY_EVENT).map((hook) => ({
      hook,
      isSure: isReached(node) && isReached(hook.node) && isOfEvent(hook.node),
    })),
  );
}

function hasCallbacks(checker: ts.TypeChecker, fn: Implementation, name: string): boolean {
  const owner = ownerOfMethod(fn, name);
  const callbacks = owner && typeOfMember(checker, checker.getTypeAtLocation(owner), 'callbacks');
  return callbacks !== undefined && libraryClassOf(checker, callbacks) === 'Callbacks';
}

/** Whether a function is the method `name` of a class that has `callbacks`, or is written beside the library's use. */
function isOnPlainSource(checker: ts.TypeChecker, fn: Implementation, name: string): boolean {
  const owner = ownerOfMethod(fn, name);
  if (!owner) return false;
  if (hasCallbacks(checker, fn, name)) return true;
  return lineageOf(checker, checker.getTypeAtLocation(owner)).some((member) => {
    const declaration = member.getSymbol()?.valueDeclaration;
    return declaration && importsLibrary(checker, declaration.getSourceFile());
  });
}
