import ts from 'typescript';
import type { Name } from '../model.js';
import { changesIn } from '../source/changes.js';
import { entriesOf } from '../source/keys.js';
import { isInLibrary, lineageOf } from '../source/library.js';
import { hasModifier, isThis, nodesIn } from '../source/syntax.js';
import { heldBy, shown, valueAt, type Value } from '../source/values.js';
import { typeOfMember } from '../types/queries.js';

export type Options = Partial<Record<'name' | 'stages' | 'processor' | 'container', Value>>;

interface ClassOptions {
  readonly options: Options;
  /** Whether it may have more than can be seen. */
  readonly isOpen: boolean;
  /** Whether the argument of `new` is the library's options, and not the subclass's own. */
  readonly takesOptions: boolean;
  /** Those of `extends Pipeline<In, Out>`, if the class that declares the stages has them. */
  readonly typeArguments?: readonly ts.TypeNode[];
}

const isSuperCall = (node: ts.Node): node is ts.CallExpression =>
  ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword;

/**
 * What a subclass declares with `static stages` and `static processor`, or passes to `super`.
 * Each is shown where it is written, since the class is checked in its own file.
 */
export function optionsOfClass(
  checker: ts.TypeChecker,
  at: ts.Node,
  instance: ts.Type,
): ClassOptions {
  const classes = lineageOf(checker, instance)
    .flatMap((type) => type.getSymbol()?.valueDeclaration ?? [])
    .filter((declaration) => ts.isClassLike(declaration) && !isInLibrary(declaration))
    .filter(ts.isClassLike);
  if (classes.length === 0) return { options: {}, isOpen: false, takesOptions: true };

  const statics = checker.getTypeOfSymbolAtLocation(instance.symbol, at);
  const options: Options = {};
  for (const key of ['stages', 'processor'] as const) {
    const held = heldBy(checker, statics.getProperty(key));
    if (held?.length === 1) options[key] = valueAt(held[0]);
  }
  const constructors = classes.flatMap(({ members }) =>
    members.filter(ts.isConstructorDeclaration),
  );
  // Only the class nearest to the library's passes it options.
  const [argument] = constructors
    .slice(-1)
    .flatMap((one) => nodesIn(one, isSuperCall)[0]?.arguments ?? []);
  for (const { text, value } of argument ? entriesOf(checker, valueAt(argument)).keys : [])
    Object.assign(options, value && { [text]: value });

  const direct = classes.at(-1);
  const declaresStages = direct && ts.findAncestor(options.stages?.node, ts.isClassLike) === direct;
  return {
    options,
    isOpen: constructors.length > 0 || classes.some((one) => one.getSourceFile().isDeclarationFile),
    takesOptions: constructors.length === 0,
    typeArguments: declaresStages ? direct.heritageClauses?.[0].types[0].typeArguments : undefined,
  };
}

/** A payment's processor is no pipeline's: that one takes the payload and the stages. */
function isProcessor(checker: ts.TypeChecker, node: ts.Node): boolean {
  const type = checker.getTypeAtLocation(node);
  const instance = type.getConstructSignatures().at(0)?.getReturnType() ?? type;
  return (
    typeOfMember(checker, instance, 'process')?.getCallSignatures().at(0)?.parameters.length === 2
  );
}

/** What a constructor that gives the library no options assigns by `this.name = value`. */
function assignedIn({ body }: ts.ConstructorDeclaration) {
  if (!body || nodesIn(body, isSuperCall).some((call) => call.arguments.length > 0)) return [];
  return changesIn(body.getSourceFile())
    .assignments.filter((one) => one.parent.parent === body && isThis(one.left.expression))
    .map(({ left, right }) => ({ name: left.name, initializer: right }));
}

/** The `stages` and `processor` that a subclass declares without `static`, and does not read itself. */
export function instanceDeclarationsOf(checker: ts.TypeChecker, node: ts.Node): Name[] {
  if (!ts.isClassLike(node)) return [];
  const properties = node.members.filter(ts.isPropertyDeclaration);
  const assigned = node.members.filter(ts.isConstructorDeclaration).flatMap(assignedIn);
  const others = [
    ...properties.filter((member) => hasModifier(member, ts.ModifierFlags.Static)),
    ...nodesIn(node, ts.isPropertyAccessExpression),
  ].filter(({ name }) => !assigned.some((one) => one.name === name));
  return [...properties, ...assigned].flatMap(({ name, initializer }) => {
    const text = name.getText();
    if (!initializer || others.some((other) => other.name.getText() === text)) return [];
    const isStray =
      text === 'stages' || (text === 'processor' && isProcessor(checker, initializer));
    return isStray ? { ...shown(valueAt(name)), text } : [];
  });
}
