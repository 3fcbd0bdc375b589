// With no container, the library constructs a class with no arguments.
import ts from 'typescript';
import type { Unconstructable } from '../model.js';
import { isDemanding, isTested, reachOf } from '../shapes/usage.js';
import { isSamePath, type Use } from '../shapes/use.js';
import { usesOfDeclared, usesOfValue } from '../shapes/uses.js';
import { conditionsOf, exitOf } from '../source/conditions.js';
import { functionAround, isImplementation, usesArguments } from '../source/functions.js';
import { lineageOf } from '../source/library.js';
import { isAssignment, isJavaScript, isThis, memberNameOf, nodesIn } from '../source/syntax.js';
import { shown, valueAt } from '../source/values.js';
import { membersOf, NOTHING } from '../types/queries.js';
import { valueType } from '../types/value-type.js';

/** The first argument that a class cannot do without, if its instances are called by `method`. */
export function unconstructableOf(
  checker: ts.TypeChecker,
  node: ts.Node,
  method: string | undefined,
): Unconstructable | undefined {
  const signatures = checker.getTypeAtLocation(node).getConstructSignatures();
  const needed = signatures.map((signature) => {
    const { declaration } = signature;
    const isWritten =
      declaration && (ts.isConstructorDeclaration(declaration) || isImplementation(declaration));
    const parameters: readonly ts.ParameterDeclaration[] = isWritten ? declaration.parameters : [];
    return parameters.find((one) => isNeeded(checker, one, signature.getReturnType(), method));
  });
  const [first] = needed;
  if (!first || needed.includes(undefined)) return undefined;
  const text = first.name.getText().replace(/\s+/g, ' ');
  return { parameter: { ...shown(valueAt(first.name)), text } };
}

function isNeeded(
  checker: ts.TypeChecker,
  parameter: ts.ParameterDeclaration,
  instance: ts.Type,
  method: string | undefined,
): boolean {
  if (parameter.initializer || parameter.dotDotDotToken || parameter.questionToken) return false;
  const { parent: constructor } = parameter;
  const type = isJavaScript(parameter)
    ? undefined
    : valueType(checker, checker.getTypeAtLocation(parameter))?.type;
  if (type && membersOf(type).some(({ flags }) => flags & NOTHING)) return false;
  if (!isImplementation(constructor)) return type !== undefined;
  if (usesArguments(constructor)) return false;

  const uses = usesOfDeclared(checker, parameter);
  const isProperty = ts.isParameterPropertyDeclaration(parameter, constructor);
  if (type) return isProperty || uses.length > 0;

  if (uses.some((use) => functionAround(use.node) === constructor && throwsWithout(use)))
    return true;

  // With no type to say so, it is needed if code fails without it: here, or where it is kept.
  const kept = isProperty ? [parameter.name.getText()] : uses.flatMap(memberKeeping);
  const reads = lineageOf(checker, instance)
    .flatMap((one) => one.getSymbol()?.valueDeclaration ?? [])
    .flatMap((owner) => nodesIn(owner, ts.isPropertyAccessExpression));
  const called = new Set([method, ...reads.map(({ name }) => name.text)]);
  const mayRun = (node: ts.Node): boolean => {
    const around = ts.findAncestor(node, ts.isMethodDeclaration);
    return !around || called.has(around.name.getText());
  };
  const mentions = reads.filter(
    (read) => isThis(read.expression) && kept.includes(read.name.text) && mayRun(read),
  );
  const later = mentions.flatMap((mention) => usesOfValue(checker, mention));
  const all = [...uses, ...later].filter(({ path }) => isSamePath(path, []));
  const usage = { uses: all, root: undefined, isExclusive: true };
  const isSetAgain = all.filter(({ kind }) => kind === 'write').length > kept.length;
  return (
    !isTested([], usage) &&
    !isSetAgain &&
    all.some((use) => isDemanding(use) && reachOf(use, usage) !== 'by-value')
  );
}

/** Whether a use is the test of `if (!parameter) throw ...`, which the constructor always comes to. */
function throwsWithout({ path, node: { parent: test } }: Use): boolean {
  const statement = test.parent;
  if (path.length > 0 || !ts.isPrefixUnaryExpression(test) || !ts.isIfStatement(statement))
    return false;
  const exit = exitOf(statement.thenStatement);
  return (
    exit !== undefined &&
    ts.isThrowStatement(exit) &&
    conditionsOf(statement).every(({ exit: other }) => other && ts.isThrowStatement(other))
  );
}

/** The `name` of `this.name = parameter`, or of `Object.assign(this, { name })`. */
function memberKeeping({ kind, path, node: { parent } }: Use): string | [] {
  if (kind !== 'pass' || path.length > 0) return [];
  if (isAssignment(parent)) return memberNameOf((parent as ts.BinaryExpression).left) ?? [];
  const isCopied =
    ts.isShorthandPropertyAssignment(parent) &&
    parent.parent.parent.getText().startsWith('Object.assign(this,');
  return isCopied ? parent.name.text : [];
}
