// What a call runs, as far as that can be told without its arguments.
import ts from 'typescript';
import { callsIn, candidatesIn } from '../source/candidates.js';
import {
  isImplementation,
  onlyThrows,
  parametersOf,
  type Implementation,
} from '../source/functions.js';
import { libraryNameOf, symbolOf } from '../source/library.js';
import {
  holderNameOf,
  isMethodCall,
  isThis,
  lastNameOf,
  methodOf,
  receiverOf,
} from '../source/syntax.js';
import { implementationOf, valueAt } from '../source/values.js';

const ITERATING = /^(map|flatMap|filter|forEach|find|findLast|findIndex|some|every|reduce)$/;

/** The function that an array's method calls for each item, if `call` is of such a method. */
export function itemCallbackOf(call: ts.Node) {
  const fn = isMethodCall(call) && ITERATING.test(methodOf(call)) && call.arguments.at(0);
  if (!fn || !isImplementation(fn)) return undefined;
  return { fn, item: parametersOf(fn).at(methodOf(call) === 'reduce' ? 1 : 0) };
}

/** The maker of `Result.ok(...)` and its like, if a call is one. */
export function resultMakerOf(checker: ts.TypeChecker, call: ts.Node): string | undefined {
  const owner = isMethodCall(call) && receiverOf(call);
  const isResult =
    owner && ts.isIdentifier(owner) && libraryNameOf(symbolOf(checker, owner)) === 'Result';
  return isResult ? methodOf(call) : undefined;
}

/** A method that does nothing, or that another class in its file has too, is there to be replaced. */
function mayBeReplaced(method: Implementation): boolean {
  const isStub =
    onlyThrows(method) || (ts.isBlock(method.body) && method.body.statements.length === 0);
  const isNamesake = (other: Implementation) =>
    other !== method &&
    ts.isMethodDeclaration(other) &&
    other.name.getText() === method.name?.getText();
  return isStub || candidatesIn(method.getSourceFile()).functions.some(isNamesake);
}

/** The function that a call runs. The method of another object may be a subclass's, and so is not known. */
export function exactCalleeOf(
  checker: ts.TypeChecker,
  call: ts.CallExpression,
): Implementation | undefined {
  const receiver = isMethodCall(call) ? receiverOf(call) : undefined;
  if (receiver && !ts.isIdentifier(receiver) && !isThis(receiver)) return undefined;
  const fn = implementationOf(checker, valueAt(call.expression))?.node;
  if (!fn || !ts.isClassLike(fn.parent)) return fn;
  return receiver && isThis(receiver) && !mayBeReplaced(fn) ? fn : undefined;
}

/** If an expression is a parameter, what the calls in its own file give for it. */
export function argumentsFor(checker: ts.TypeChecker, node: ts.Node): ts.Expression[] {
  const parameter = ts.isIdentifier(node) ? symbolOf(checker, node)?.valueDeclaration : undefined;
  const fn =
    parameter && ts.isParameter(parameter) && !parameter.dotDotDotToken && parameter.parent;
  if (!fn || !isImplementation(fn)) return [];
  const [name, index] = [
    fn.name?.getText() ?? holderNameOf(fn),
    parametersOf(fn).indexOf(parameter),
  ];
  return callsIn(node.getSourceFile())
    .filter(({ expression }) => lastNameOf(expression).getText() === name)
    .filter((call) => implementationOf(checker, valueAt(call.expression))?.node === fn)
    .flatMap((call) =>
      call.arguments.some(ts.isSpreadElement) ? [] : (call.arguments.at(index) ?? []),
    );
}
