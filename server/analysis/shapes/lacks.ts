// Holds what code does with a value against the shape that the value has.
import ts from 'typescript';
import type { Lack } from '../model.js';
import { conditionsOf, exitOf, type Condition } from '../source/conditions.js';
import { functionAround } from '../source/functions.js';
import { contains, lastNameOf, written } from '../source/syntax.js';
import { shown, valueAt } from '../source/values.js';
import { itemCallbackOf } from './calls.js';
import { changedBy, mayHave, namesIn, partOf, textOfShape, type Shape } from './shape.js';
import { AWAITED, isEffect, isSamePath, ITEM, type Path, type Use } from './use.js';

/** All that one piece of code does with one value. */
export interface Usage {
  readonly uses: readonly Use[];
  /** The function that is given the value. */
  readonly root: ts.Node | undefined;
  /** Whether it is never given any other value, so that it has no cause to read what this one lacks. */
  readonly isExclusive: boolean;
  /** The offset from which others may have changed the value. */
  readonly sharedFrom?: number;
  /** Whether a step that comes after it adds this member. */
  readonly isAddedLater?: (member: string) => boolean;
}

/** Whether code that makes this use cannot do without the value. */
export const isDemanding = ({ kind }: Use): boolean => /reach|call|iterate|compute/.test(kind);

/** The node of a use that lies in the code that was given the value. */
const anchorOf = ({ node, via }: Use): ts.Node => via[0] ?? node;

const isLater = (node: ts.Node): boolean => ts.isFunctionLike(node) && !itemCallbackOf(node.parent);

/** Whether a node or one around it, within `root`, passes a test. */
function isWithin(node: ts.Node, root: ts.Node | undefined, test: (node: ts.Node) => boolean) {
  return ts.findAncestor(node, (one) => (one === root ? 'quit' : test(one))) !== undefined;
}

/** The offset at which a use has happened. One in a closure may come at any time. */
function timeOf(use: Use, root: ts.Node | undefined): number {
  const anchor = anchorOf(use);
  if (!isEffect(use)) return isWithin(anchor, root, isLater) ? Infinity : anchor.end;
  const mayComeFirst = (node: ts.Node) => isLater(node) || ts.isIterationStatement(node, false);
  if (isWithin(anchor, root, mayComeFirst)) return -1;
  if (use.via.length > 0) return anchor.pos;
  return ts.isCallExpression(anchor) ? anchor.end : anchor.parent.end + 1;
}

const guardsOf = (use: Use, root: ts.Node | undefined): Condition[] =>
  [...use.via, use.node].flatMap((node, index) =>
    conditionsOf(node, index === 0 ? root : undefined),
  );

const isTried = (node: ts.Node): boolean =>
  ts.isTryStatement(node.parent) && node.parent.tryBlock === node && !!node.parent.catchClause;

const isRefusal = (exit: ts.Statement | undefined): boolean =>
  exit !== undefined && (ts.isThrowStatement(exit) || /\bResult\.fail\(/.test(exit.getText()));

/** How sure it is that a use is reached with any value, and that its failure matters. */
export function reachOf(use: Use, { uses, root }: Usage): 'always' | 'sometimes' | 'by-value' {
  const guards = guardsOf(use, root);
  const isOnValue = ({ test, exit }: Condition): boolean =>
    !isRefusal(exit) &&
    uses.some((other) => contains(test, anchorOf(other)) || contains(test, other.node));
  const nodes = [...use.via, use.node];
  const isCaught = nodes.some((node) => isWithin(node, functionAround(node), isTried));
  if (guards.some(isOnValue) || isCaught) return 'by-value';
  return guards.length > 0 || isWithin(anchorOf(use), root, isLater) ? 'sometimes' : 'always';
}

export const isTested = (path: Path, { uses }: Usage): boolean =>
  uses.some((use) => use.kind === 'test' && isSamePath(use.path, path));

/** Whether a use comes before anything else may have given the value what it reads. */
function comesFirst(use: Use, { root, sharedFrom = Infinity }: Usage): boolean {
  return sharedFrom === Infinity || timeOf(use, root) <= sharedFrom;
}

function problemOf(use: Use, holder: Shape | undefined, part: Shape | undefined) {
  const name = use.path.at(-1);
  const isMissing = holder && holder.kind !== 'nothing' && name && !mayHave(holder, name);
  if (isMissing) return 'missing';
  if (!part || !isDemanding(use)) return undefined;
  if (part.kind === 'nothing') return use.kind === 'compute' && name ? undefined : 'nothing';
  const isIterable =
    /array|string|Map|Set/.test(part.kind) ||
    (part.kind === 'object' && (part.lists !== 'all' || part.typeText));
  if (use.kind === 'iterate') return isIterable ? undefined : 'not-iterable';
  const isPromised = part.kind === 'promise' && use.kind === 'compute';
  return isPromised ? 'promised' : undefined;
}

/** Whether a use is the test of `if (!value.member) return ...`, where that answers in place of going on. */
function refusesWithout({ node }: Use): boolean {
  const statement = ts.findAncestor(node, ts.isStatement);
  if (!statement || !ts.isIfStatement(statement)) return false;
  const { expression: test, thenStatement } = statement;
  const isNegated = ts.isBinaryExpression(test)
    ? test.operatorToken.getText().startsWith('!=') && ts.isLiteralExpression(test.right)
    : ts.isPrefixUnaryExpression(test);
  const exit = exitOf(thenStatement);
  return isNegated && exit !== undefined && !/\bnext\(/.test(thenStatement.getText());
}

function proofOf(
  use: Use,
  usage: Usage,
  lacking: Shape,
  isMissing: boolean,
): Lack['needs'] | undefined {
  const isTolerated = isTested(use.path, usage);
  const reach = reachOf(use, usage);
  if (!isMissing) {
    const isPast = reach === 'by-value' || (reach === 'sometimes' && !usage.isExclusive);
    return isTolerated || isPast ? undefined : 'nothing';
  }
  const isInOrder = isTolerated ? refusesWithout(use) : reach !== 'by-value';
  const isTooEarly =
    lacking.lists === 'all' &&
    use.path.length === 1 &&
    isInOrder &&
    usage.isAddedLater?.(use.path[0]);
  if (isTooEarly) return 'nothing';
  if (isTolerated) return usage.isExclusive && lacking.lists === 'all' ? 'slip' : undefined;
  if (lacking.lists === 'likely' || reach === 'by-value') return 'slip';
  const isPointless = usage.isExclusive && !lacking.isSample;
  const isSure =
    isPointless || (reach === 'always' && (isDemanding(use) || lacking.kind !== 'object'));
  return isSure ? 'nothing' : 'likeness';
}

/** The name by which a use reads its member. */
function nameOf({ node, path }: Use) {
  const name = lastNameOf(node);
  const isWritten = name !== node && 'text' in name && name.text === path.at(-1);
  return isWritten ? { ...shown(valueAt(name)), text: name.text as string } : undefined;
}

/** What a piece of code reads, calls or loops over, and a value of this shape does not have. */
export function lacksOf(usage: Usage, given: Shape | undefined): Lack[] {
  const { uses, root } = usage;
  if (!given) return [];
  const effects = uses.filter(isEffect).map((use) => ({ use, time: timeOf(use, root) }));
  return uses.flatMap((use): Lack | [] => {
    const { path } = use;
    if (isEffect(use) || (given.kind !== 'nothing' && !comesFirst(use, usage))) return [];
    const time = timeOf(use, root);
    const before = effects.filter((effect) => effect.time < time).map((effect) => effect.use);
    const shape = changedBy(given, before);
    const holder = path.length > 0 ? path.slice(0, -1).reduce(partOf, shape) : undefined;
    const part = path.reduce(partOf, shape);
    const problem = problemOf(use, holder, part);
    const lacking = problem === 'missing' ? holder : part;
    const needs = problem && lacking && proofOf(use, usage, lacking, problem === 'missing');
    if (!problem || !lacking || !needs) return [];
    // Code that reads both `item` and `items` means both.
    const name = path.at(-1) ?? '';
    const isMeantToo = (other: string): boolean =>
      (isTested(path, usage) || other.startsWith(name) || name.startsWith(other)) &&
      uses.some((one) => isSamePath(one.path, [...path.slice(0, -1), other]));
    return {
      ...written(use.node),
      problem,
      path: path.filter((one) => one !== AWAITED),
      member: use.member === ITEM ? undefined : use.member,
      name: nameOf(use),
      given: textOfShape(given),
      holder: textOfShape(lacking),
      others: namesIn(lacking).filter((other) => !isMeantToo(other)),
      needs,
      isOfSample: lacking.isSample ?? false,
    };
  });
}
