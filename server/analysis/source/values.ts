// Follows an expression back to what it may hold, without running anything.
import ts from 'typescript';
import type { Name, Shown } from '../model.js';
import { isReassigned } from './changes.js';
import { isAsync, isImplementation, returnedBy, type Implementation } from './functions.js';
import { isInLibrary, libraryFunctionOf, symbolOf } from './library.js';
import {
  isAssignment,
  isLogical,
  isMethodCall,
  methodOf,
  rangeOf,
  receiverOf,
  unwrapped,
  written,
} from './syntax.js';

/** A node, and the last node on the way to it that lies in the file where the search began. */
export interface Value<Node extends ts.Node = ts.Node> {
  readonly node: Node;
  readonly shownBy: ts.Node;
  /** The way to it led through a cast, or through a choice that an argument or a key makes. */
  readonly isDoubtful?: boolean;
  /** The way to it led through `fromKoa`. */
  readonly isKoa?: boolean;
  /** For a value that a wrapper has of its own: what the mentions of its parameters stand for. */
  readonly passed?: ReadonlyMap<ts.Node, Passed>;
}

/** What a wrapper's caller gives it. */
export interface Passed extends Value {
  /** What the wrapper does to it on the way: it looks at its members, or it may change them. */
  readonly handling?: 'read' | 'changed';
  /** The arguments that a rest parameter stands for. */
  readonly rest?: readonly Passed[];
  /** It is a list, and the mention stands for each of its items in turn. */
  readonly isEach?: boolean;
  /** It is a spread of two items, which fills two parameters. */
  readonly isPair?: boolean;
}

/** What the caller passed, if a value is a wrapper's parameter that is at most handled as `allowed`. */
export function passedFor(value: Value, allowed?: Passed['handling']): Passed {
  const passed = value.passed?.get(unwrapped(value.node));
  const isIntact = !passed?.handling || allowed === 'changed' || allowed === passed.handling;
  return passed && isIntact ? passed : value;
}

export const valueAt = <Node extends ts.Node>(node: Node): Value<Node> => ({ node, shownBy: node });

export function reached<Node extends ts.Node>(from: Value, node: Node): Value<Node> {
  const { shownBy, isKoa, passed } = from;
  return {
    node,
    isKoa,
    passed,
    shownBy: node.getSourceFile() === shownBy.getSourceFile() ? node : shownBy,
    isDoubtful: from.isDoubtful || isCast(from.node),
  };
}

const isCast = (node: ts.Node): boolean =>
  ts.isParenthesizedExpression(node)
    ? isCast(node.expression)
    : ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type);

/** Whether which of several things an expression gives depends on what it is handed. */
const choosesByInput = (node: ts.Node, origins: readonly ts.Node[]): boolean =>
  (ts.isElementAccessExpression(node) ||
    (ts.isCallExpression(node) && node.arguments.length > 0)) &&
  origins.flatMap((one) => branchesOf(unwrapped(one)) ?? one).length > 1;

export const shown = ({ node, shownBy }: Value): Shown => ({
  ...written(node),
  shownAt: rangeOf(shownBy),
});

/** Enough for any hand-written indirection, and a bound on generated or circular code. */
const MOST_HOPS = 200;

/** Everything that an expression may be. What cannot be followed further is given as it is. */
export function valuesOf(
  checker: ts.TypeChecker,
  start: Value,
  calls = new Set<ts.Node>(),
): Value[] {
  const found: Value[] = [];
  const seen = new Set<ts.Node>();
  const visit = (from: Value): void => {
    const given = passedFor(from);
    const value = reached(given, unwrapped(given.node));
    if (seen.has(value.node)) return;
    seen.add(value.node);
    const origins = seen.size < MOST_HOPS ? originsOf(checker, value.node, calls) : undefined;
    if (!origins) return void found.push(value);
    const isDoubtful = value.isDoubtful || choosesByInput(value.node, origins);
    const isKoa = value.isKoa || isKoaAdapter(checker, value.node);
    for (const origin of origins) visit(reached({ ...value, isDoubtful, isKoa }, origin));
  };
  visit(start);
  return found;
}

/** What an expression is, if it can be only one thing. */
export function soleValueOf(checker: ts.TypeChecker, start: Value): Value | undefined {
  const values = valuesOf(checker, start);
  return values.length === 1 ? values[0] : undefined;
}

/** The object or class itself. One that is only known by its type may be of a subclass. */
export function exactObjectOf(checker: ts.TypeChecker, start: Value): ts.Node | undefined {
  const node = soleValueOf(checker, start)?.node;
  return node &&
    (ts.isNewExpression(node) || ts.isClassLike(node) || ts.isObjectLiteralExpression(node))
    ? node
    : undefined;
}

export function implementationOf(checker: ts.TypeChecker, start: Value) {
  const value = soleValueOf(checker, start);
  return value && isImplementation(value.node) ? (value as Value<Implementation>) : undefined;
}

/** The sides of `a ? b : c`, `a || b` and `a && b` that may be the value that matters. */
export function branchesOf(node: ts.Node): ts.Node[] | undefined {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!isLogical(node)) return undefined;
  const isGuard = node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
  return isGuard ? [node.right] : [node.left, node.right];
}

function originsOf(checker: ts.TypeChecker, node: ts.Node, calls: Set<ts.Node>) {
  if (ts.isCallExpression(node)) return resultsOf(checker, node, calls);
  if (ts.isElementAccessExpression(node)) return entriesOf(checker, node, calls);
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return branchesOf(node);
  return heldBy(checker, symbolOf(checker, node));
}

/** What a variable, a function, a class or a member was declared with. */
export function heldBy(
  checker: ts.TypeChecker,
  symbol: ts.Symbol | undefined,
): ts.Node[] | undefined {
  if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
  const declaration = symbol?.declarations?.find(isImplementation) ?? symbol?.valueDeclaration;
  if (!symbol || !declaration || isInLibrary(declaration)) return undefined;
  if (ts.isClassLike(declaration) || ts.isFunctionDeclaration(declaration)) return [declaration];
  if (ts.isExportAssignment(declaration)) return [declaration.expression];
  // A member of a union has a declaration for each side.
  if (new Set(symbol.declarations?.map(({ parent }) => parent)).size > 1) return undefined;
  const held = initialValuesOf(checker, declaration);
  return held && !isReassigned(declaration, symbol.name) ? held : undefined;
}

function initialValuesOf(checker: ts.TypeChecker, declaration: ts.Node): ts.Node[] | undefined {
  if (isImplementation(declaration))
    return ts.isGetAccessor(declaration) ? returnedBy(declaration) : [declaration];
  if (ts.isShorthandPropertyAssignment(declaration)) return [declaration.name];
  if (ts.isBindingElement(declaration)) {
    const { parent, propertyName, name, dotDotDotToken, initializer } = declaration;
    const key = propertyName ?? name;
    const isPlain = ts.isObjectBindingPattern(parent) && !dotDotDotToken && !initializer;
    if (!isPlain || !ts.isIdentifier(key) || ts.isParameter(parent.parent)) return undefined;
    return heldBy(checker, checker.getTypeAtLocation(parent).getProperty(key.text));
  }
  if (ts.isExpression(declaration)) {
    const assignment = [declaration, declaration.parent].find(isAssignment);
    return assignment && [(assignment as ts.BinaryExpression).right];
  }
  const initializer =
    !ts.isParameter(declaration) && (declaration as ts.HasInitializer).initializer;
  return initializer ? [initializer] : undefined;
}

function resultsOf(checker: ts.TypeChecker, call: ts.CallExpression, calls: Set<ts.Node>) {
  const inner = labelledOrBound(checker, call);
  if (inner) return [inner];
  if (isMethodCall(call) && call.expression.getText() === 'Object.freeze')
    return call.arguments.slice(0, 1);
  // Its receiver's type would be worked out for nothing: the rest of a fluent chain is no factory.
  if (isMethodCall(call) && ts.isCallExpression(receiverOf(call))) return undefined;
  const [callee, other] = enter(checker, call.expression, calls);
  if (!callee || other || !isImplementation(callee.node)) return undefined;
  const returned = isAsync(callee.node) || callee.node.asteriskToken ? [] : returnedBy(callee.node);
  return returned.length > 0 ? returned : undefined;
}

/** Any entry of a table that is looked up by a key, as in `byEvent[event]`. */
function entriesOf(
  checker: ts.TypeChecker,
  access: ts.ElementAccessExpression,
  calls: Set<ts.Node>,
) {
  const [table, other] = enter(checker, access.expression, calls);
  if (!table || other || !ts.isObjectLiteralExpression(table.node)) return undefined;
  const key = checker.getTypeAtLocation(access.argumentExpression);
  const { properties } = table.node;
  if (!properties.every(ts.isPropertyAssignment)) return undefined;
  const keys = key.isUnion() ? key.types : [key];
  const mayBe = ({ name }: ts.PropertyAssignment): boolean =>
    keys.some((one) => !one.isStringLiteral() || one.value === (name as ts.Identifier).text);
  return properties.filter(mayBe).map(({ initializer }) => initializer);
}

/** Follows part of a call or a look-up, unless that is already under way. */
function enter(checker: ts.TypeChecker, part: ts.Node, calls: Set<ts.Node>): Value[] {
  if (calls.has(part) || calls.size >= MOST_HOPS) return [];
  return valuesOf(checker, valueAt(part), calls.add(part));
}

const isKoaAdapter = (checker: ts.TypeChecker, node: ts.Node): boolean =>
  ts.isCallExpression(node) &&
  node.arguments.length === 1 &&
  libraryFunctionOf(checker, node) === 'fromKoa';

/** The step in `named('label', step)`, `fromKoa(step)` or `step.bind(owner)`. */
export function labelledOrBound(checker: ts.TypeChecker, call: ts.CallExpression) {
  const { length } = call.arguments;
  if (isMethodCall(call) && methodOf(call) === 'bind' && length === 1) return receiverOf(call);
  if (isKoaAdapter(checker, call)) return call.arguments[0];
  return length === 2 && libraryFunctionOf(checker, call) === 'named'
    ? call.arguments[1]
    : undefined;
}

/** The text of an expression that is always the same string. */
export function constantOf(checker: ts.TypeChecker, node: ts.Node): string | undefined {
  if (ts.isStringLiteralLike(node)) return node.text;
  const type = checker.getTypeAtLocation(node);
  if (type.isStringLiteral()) return type.value;
  const value = soleValueOf(checker, valueAt(node))?.node;
  return value && ts.isStringLiteralLike(value) ? value.text : undefined;
}

export function nameAt(checker: ts.TypeChecker, value: Value): Name | undefined {
  const text = constantOf(checker, value.node);
  return text === undefined ? undefined : { ...shown(value), text };
}
