import ts from 'typescript';
import type { FileModel, UnboundMethod } from '../model.js';
import { callsIn } from '../source/candidates.js';
import { isReassigned } from '../source/changes.js';
import { hasOwnThis, isImplementation, parametersOf } from '../source/functions.js';
import { libraryNameOf, lineageOf, symbolOf } from '../source/library.js';
import {
  hasModifier,
  holderNameOf,
  isThis,
  nodesIn,
  rangeOf,
  unwrapped,
} from '../source/syntax.js';
import { heldBy, reached, shown, soleValueOf, valueAt, type Value } from '../source/values.js';
import { isKnown } from '../types/queries.js';

/** Says whether a step is a method that will miss its object. A hook's `this` is its `source`. */
export function unboundMethodAt(
  checker: ts.TypeChecker,
  step: Value,
  source?: ts.Node,
): UnboundMethod | undefined {
  const access = unwrapped(step.node);
  if (!ts.isPropertyAccessExpression(access)) return undefined;
  const owner = access.expression;
  const [method] = heldBy(checker, symbolOf(checker, access)) ?? [];
  if (!method || !isImplementation(method) || !hasOwnThis(method)) return undefined;
  const ownerType = checker.getApparentType(checker.getTypeAtLocation(owner));
  const isMeantForOthers =
    parametersOf(method).length < method.parameters.length ||
    owner.getText().endsWith('.prototype') ||
    ts.isGetAccessor(method);
  if (isMeantForOthers || mayBeBound(checker, method, access.name.text, ownerType))
    return undefined;

  const uses = nodesIn(method, isThis, hasOwnThis);
  const copesWithout = uses.some(({ parent }) => ts.isOptionalChain(parent));
  if (uses.length === 0 || copesWithout || (source && mayBeSame(checker, owner, source)))
    return undefined;
  const members = uses.flatMap(({ parent }) =>
    ts.isPropertyAccessExpression(parent) ? parent.name.text : [],
  );
  const isOn = (type: ts.Type) => (name: string) => type.getProperty(name) !== undefined;
  // An object that is just a bag of hooks means the source by `this`.
  const mayBeBag = !ts.isClassLike(method.parent) || hasModifier(method, ts.ModifierFlags.Static);
  if (source && mayBeBag && !members.some(isOn(ownerType))) return undefined;
  const sourceType = source && checker.getApparentType(checker.getTypeAtLocation(source));
  return {
    ...shown(reached(step, access)),
    owner: owner.getText(),
    firstUse: rangeOf(uses[0]),
    mayMeanSource: sourceType !== undefined && members.every(isOn(sourceType)),
  };
}

/** The methods that run a pipeline, where they are an argument. */
export function detachedMethodsIn(
  checker: ts.TypeChecker,
  sourceFile: ts.SourceFile,
): FileModel['detachedMethods'][number][] {
  // A test may look at such a method, and `Reflect.apply` or `map` may be told its `this`.
  const takesThis = ({ expression, arguments: all }: ts.CallExpression, owner: string) =>
    /^(expect|assert)\b/.test(expression.getText()) || all.some((one) => one.getText() === owner);
  return callsIn(sourceFile).flatMap((call) =>
    call.arguments.filter(ts.isPropertyAccessExpression).flatMap((access) => {
      const { text } = access.name;
      const symbol = /^(process|thenReturn|run)$/.test(text)
        ? symbolOf(checker, access)
        : undefined;
      const declaration = libraryNameOf(symbol) ? symbol?.valueDeclaration : undefined;
      const isOfPipeline =
        declaration &&
        ts.isMethodDeclaration(declaration) &&
        !holderNameOf(declaration.parent)?.endsWith('Processor');
      const owner = access.expression.getText();
      return isOfPipeline && !takesThis(call, owner)
        ? { ...shown(valueAt(access)), text, owner }
        : [];
    }),
  );
}

/** By a decorator, by `this.method = this.method.bind(this)`, or by something like `autoBind(this)`. */
function mayBeBound(
  checker: ts.TypeChecker,
  method: ts.Node,
  name: string,
  owner: ts.Type,
): boolean {
  if (ts.canHaveDecorators(method) && ts.getDecorators(method)) return true;
  return lineageOf(checker, owner).some((type) => {
    const declaration = type.getSymbol()?.valueDeclaration;
    if (!declaration || !ts.isClassLike(declaration)) return false;
    if (ts.getDecorators(declaration)?.some((one) => /bind|bound/i.test(one.getText())))
      return true;
    const constructor = declaration.members.find(ts.isConstructorDeclaration);
    const binds = (call: ts.CallExpression): boolean =>
      /bind/i.test(call.expression.getText()) &&
      call.arguments.some(isThis) &&
      !/^this\.[#\w$]+\.bind$/.test(call.expression.getText());
    return (
      isReassigned(declaration, name) ||
      (constructor && nodesIn(constructor, ts.isCallExpression).some(binds))
    );
  });
}

function mayBeSame(checker: ts.TypeChecker, owner: ts.Node, source: ts.Node): boolean {
  const [one, other] = [owner, source].map((node) => soleValueOf(checker, valueAt(node))?.node);
  if (
    one &&
    other &&
    (one === other || spelling(one) === spelling(other)) &&
    !ts.isNewExpression(one)
  )
    return true;
  if (one && one === other) return true;
  const [ownerType, sourceType] = [owner, source].map((node) =>
    checker.getApparentType(checker.getTypeAtLocation(node)),
  );
  if (!isKnown(sourceType)) return true;
  // Two names for objects of one class may be one object, unless each is made by its own `new`.
  const areDistinct = one && other && ts.isNewExpression(one) && ts.isNewExpression(other);
  const isSelf = one !== undefined && other !== undefined && (isThis(one) || isThis(other));
  return !areDistinct && !isSelf && ownerType.getSymbol() === sourceType.getSymbol();
}

const spelling = (node: ts.Node): string =>
  node.kind === ts.SyntaxKind.SuperKeyword ? 'this' : node.getText();
