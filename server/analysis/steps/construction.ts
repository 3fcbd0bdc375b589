// With no container, the library constructs a class with no arguments.
import ts from 'typescript';
import type { Unconstructable } from '../model.js';
import { isDemanding, isTested, reachOf } from '../shapes/lacks.js';
import { isSamePath, type Use } from '../shapes/use.js';
import { usesOfDeclared, usesOfValue } from '../shapes/uses.js';
import { isImplementation } from '../source/functions.js';
import { lineageOf } from '../source/library.js';
import { isAssignment, isJavaScript, isThis, memberNameOf, nodesIn } from '../source/syntax.js';
import { shown, valueAt } from '../source/values.js';
import { membersOf, NOTHING } from '../types/queries.js';
import { valueType } from '../types/value-type.js';

/** The first argument that a class cannot do without. */
export function unconstructableOf(
  checker: ts.TypeChecker,
  node: ts.Node,
): Unconstructable | undefined {
  const signatures = checker.getTypeAtLocation(node).getConstructSignatures();
  const needed = signatures.map((signature) => {
    const { declaration } = signature;
    const parameters =
      declaration && ts.isConstructorDeclaration(declaration) ? declaration.parameters : [];
    return parameters.find((one) => isNeeded(checker, one, signature.getReturnType()));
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
): boolean {
  if (parameter.initializer || parameter.dotDotDotToken || parameter.questionToken) return false;
  const { parent: constructor } = parameter;
  const type = isJavaScript(parameter)
    ? undefined
    : valueType(checker, checker.getTypeAtLocation(parameter))?.type;
  if (type && membersOf(type).some(({ flags }) => flags & NOTHING)) return false;
  if (!isImplementation(constructor)) return type !== undefined;

  const uses = usesOfDeclared(checker, parameter);
  const isProperty = ts.isParameterPropertyDeclaration(parameter, constructor);
  if (type) return isProperty || uses.length > 0;

  // With no type to say so, it is needed if code fails without it: here, or where it is kept.
  const kept = isProperty ? [parameter.name.getText()] : uses.flatMap(memberKeeping);
  const mentions = lineageOf(checker, instance)
    .flatMap((one) => one.getSymbol()?.valueDeclaration ?? [])
    .flatMap((owner) => nodesIn(owner, ts.isPropertyAccessExpression))
    .filter(({ expression, name }) => isThis(expression) && kept.includes(name.text));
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

/** The `name` of `this.name = parameter`. */
function memberKeeping({ kind, path, node: { parent } }: Use): string | [] {
  if (kind !== 'pass' || path.length > 0 || !isAssignment(parent)) return [];
  return memberNameOf((parent as ts.BinaryExpression).left) ?? [];
}
