// A source may configure its own events with getEventHooks and getEventPolicy.
import ts from 'typescript';
import { candidatesIn, ownerOfMethod } from '../source/candidates.js';
import { returnedBy, type Implementation } from '../source/functions.js';
import { entriesOf, type Entries } from '../source/keys.js';
import { importsLibrary, libraryClassOf, lineageOf } from '../source/library.js';
import { heldBy, implementationOf, reached, valueAt, type Value } from '../source/values.js';
import { typeOfMember } from '../types/queries.js';

const returnedObjects = (checker: ts.TypeChecker, method: Value<Implementation>): Entries[] =>
  returnedBy(method.node).map((node) => entriesOf(checker, reached(method, node)));

/** What the methods called `name` return, in the file's classes that are plainly sources. */
export function configuredIn(checker: ts.TypeChecker, sourceFile: ts.SourceFile, name: string) {
  return candidatesIn(sourceFile)
    .functions.filter((fn) => isOnPlainSource(checker, fn, name))
    .flatMap((fn) => returnedObjects(checker, valueAt(fn)));
}

/** What `method` returns, if it is only by the run on `source` that it is known to be ours. */
export function configuredBy(
  checker: ts.TypeChecker,
  method: ts.Symbol | undefined,
  source: ts.Node,
) {
  const [held] = heldBy(checker, method) ?? [];
  const fn = held && implementationOf(checker, reached(valueAt(source), held));
  return fn ? returnedObjects(checker, fn) : [];
}

/** Whether a function is the method `name` of a class that has `callbacks`, or has run events on `this`. */
export function isOnPlainSource(
  checker: ts.TypeChecker,
  fn: Implementation,
  name: string,
): boolean {
  const owner = ownerOfMethod(fn, name);
  if (!owner) return false;
  const type = checker.getTypeAtLocation(owner);
  const callbacks = typeOfMember(checker, type, 'callbacks');
  if (callbacks && libraryClassOf(checker, callbacks) === 'Callbacks') return true;
  return lineageOf(checker, type).some((member) => {
    const declaration = member.getSymbol()?.valueDeclaration;
    return declaration && importsLibrary(checker, declaration.getSourceFile());
  });
}
