// Which of a function's parameters a call passes on, told by syntax alone.
import ts from 'typescript';
import {
  hasOwnThis,
  isHolder,
  isImplementation,
  parametersOf,
  type Holder,
  type Implementation,
} from '../source/functions.js';
import { isMethodCall, memberNameOf, methodOf, receiverOf, unwrapped } from '../source/syntax.js';
import { branchesOf } from '../source/values.js';

/** A mention of a parameter, or of one member of it. */
export interface Carried {
  readonly node: ts.Node;
  readonly fn: Implementation;
  /** Nothing if it is reached through `arguments`. */
  readonly parameter?: ts.ParameterDeclaration;
  /** Which of the caller's arguments it is or, if it `isRest`, begins with. */
  readonly index: number;
  readonly isRest: boolean;
  /** For `options.hooks`, or `hooks` that is taken out of `{ hooks }`. */
  readonly member?: string;
  /** It is each item of the parameter, in a loop that does nothing but pipe them. */
  readonly isEach?: boolean;
  /** The variables that the value passes through, and the mention of each that passes it on. */
  readonly way: readonly { readonly holder: Holder; readonly mention: ts.Node }[];
}

/** What a function around a name declares it as. The binder knows, so no checker is needed. */
function localFor(name: ts.Identifier): Holder | undefined {
  for (let node: ts.Node = name; !ts.isSourceFile(node); node = node.parent) {
    const symbol = node.locals?.get(name.escapedText);
    if (symbol) return symbol.declarations?.find(isHolder);
  }
  return undefined;
}

function partsOf(node: ts.Node): readonly ts.Node[] {
  if (ts.isObjectLiteralExpression(node)) return node.properties;
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) return [node.expression];
  if (ts.isPropertyAssignment(node)) return [node.initializer];
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (ts.isCallExpression(node) && node.expression.getText() === 'Object.assign')
    return node.arguments;
  if (isMethodCall(node) && methodOf(node) === 'concat')
    return [receiverOf(node), ...node.arguments];
  return branchesOf(node) ?? [];
}

/** The `list` of `for (const item of list) all = all.pipe(item)`, or of `list.reduce` to the same end. */
function listPipedBy(item: Holder, mention: ts.Node): ts.Expression | undefined {
  const call = mention.parent;
  if (!isMethodCall(call) || methodOf(call) !== 'pipe' || call.arguments.length > 1)
    return undefined;
  if (!ts.isIdentifier(receiverOf(call))) return undefined;
  const loop = item.parent.parent;
  if (ts.isForOfStatement(loop)) {
    const [only, other] = ts.isBlock(loop.statement) ? loop.statement.statements : [loop.statement];
    return !other && only === call.parent.parent ? loop.expression : undefined;
  }
  const isReducer =
    ts.isArrowFunction(item.parent) &&
    item.parent.body === call &&
    item.parent.parameters[1] === item;
  return isReducer && isMethodCall(loop) && methodOf(loop) === 'reduce'
    ? receiverOf(loop)
    : undefined;
}

/** `arguments`, one of them, or an array of those from some place on. */
const OF_ARGUMENTS =
  /^(?:arguments(?:\[(\d)\])?|Array\.from\(arguments\)|(?:\[\]|Array\.prototype)\.slice\.call\(arguments(?:,\s*(\d))?\))$/;

function carriedByArguments(node: ts.Node, after: Carried['way']): Carried | undefined {
  const match =
    node.getSourceFile().identifiers.has('arguments') && OF_ARGUMENTS.exec(node.getText());
  const fn = match && ts.findAncestor(node, hasOwnThis);
  if (!fn || !isImplementation(fn)) return undefined;
  const [, only, from = only ?? 0] = match;
  const index = Number(from);
  // The function may change the same values by their names.
  const named = parametersOf(fn).slice(index, only ? index + 1 : undefined);
  const way = [...after, ...named.map((holder) => ({ holder, mention: node }))];
  return { node, fn, index, isRest: !only, way };
}

/** The parameters that an argument is, or holds in its objects and arrays. */
export function carriedBy(argument: ts.Node, after: Carried['way'] = []): Carried[] {
  const node = unwrapped(argument);
  const unnamed = carriedByArguments(node, after);
  if (unnamed) return [unnamed];
  const mention = ts.isPropertyAccessExpression(node) ? node.expression : node;
  if (!ts.isIdentifier(mention)) return partsOf(node).flatMap((part) => carriedBy(part, after));
  const holder = localFor(mention);
  if (!holder || after.some((one) => one.holder === holder)) return [];
  const list = node === mention ? listPipedBy(holder, mention) : undefined;
  if (list)
    return carriedBy(list)
      .filter((one) => one.node === list)
      .map((one) => ({ ...one, node, isEach: true }));
  const way = [...after, { holder, mention }];
  const member = memberNameOf(node);
  function of(parameter: ts.Node, name: string | undefined): Carried[] {
    const fn = parameter.parent;
    if (!ts.isParameter(parameter) || !isImplementation(fn)) return [];
    const [index, isRest] = [parametersOf(fn).indexOf(parameter), !!parameter.dotDotDotToken];
    return [{ node, fn, parameter, index, isRest, member: name, way }];
  }

  if (ts.isParameter(holder)) return of(holder, member);
  if (member) return [];
  if (ts.isVariableDeclaration(holder))
    return holder.initializer ? carriedBy(holder.initializer, way) : [];
  const key = holder.propertyName ?? holder.name;
  if (!ts.isObjectBindingPattern(holder.parent) || holder.dotDotDotToken || !('text' in key))
    return [];
  const whole = holder.parent.parent;
  if (!ts.isVariableDeclaration(whole)) return of(whole, key.text);
  const taken =
    whole.initializer && ts.isIdentifier(whole.initializer)
      ? carriedBy(whole.initializer, way)
      : [];
  return taken
    .filter((one) => one.node === whole.initializer && !one.member)
    .map((one) => ({ ...one, node, member: key.text }));
}

export const carriedTo = (call: ts.CallExpression | ts.NewExpression): Carried[] =>
  (call.arguments ?? []).flatMap((argument) => carriedBy(argument));
