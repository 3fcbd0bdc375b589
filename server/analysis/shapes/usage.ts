// When the uses of a value happen, and how surely.
import ts from 'typescript';
import { conditionsOf, exitOf, type Condition } from '../source/conditions.js';
import { functionAround } from '../source/functions.js';
import { contains, nodesIn } from '../source/syntax.js';
import { itemCallbackOf } from './calls.js';
import { isEffect, isSamePath, type Path, type Use } from './use.js';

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
export function timeOf(use: Use, root: ts.Node | undefined): number {
  const anchor = anchorOf(use);
  if (!isEffect(use)) return isWithin(anchor, root, isLater) ? Infinity : anchor.end;
  const mayComeFirst = (node: ts.Node) => isLater(node) || ts.isIterationStatement(node, false);
  if (isWithin(anchor, root, mayComeFirst)) return -1;
  if (use.via.length > 0) return anchor.pos;
  return ts.isCallExpression(anchor) ? anchor.end : anchor.parent.end + 1;
}

const guardsOf = (use: Use, root: ts.Node | undefined): Condition[] =>
  [...use.via, use.node, ...(use.sides ?? [])].flatMap((node, index) =>
    conditionsOf(node, index === 0 ? root : undefined),
  );

const isTried = (node: ts.Node): boolean =>
  ts.isTryStatement(node.parent) && node.parent.tryBlock === node && !!node.parent.catchClause;

const isRefusal = (exit: ts.Statement | undefined): boolean =>
  exit !== undefined && (ts.isThrowStatement(exit) || /\bResult\.fail\(/.test(exit.getText()));

/** Whether a test holds a node, or names the variable that is worked out from it. */
function goesBy(test: ts.Node, node: ts.Node): boolean {
  const holder = ts.findAncestor(
    node,
    (one) => ts.isVariableDeclaration(one) || ts.isStatement(one) || ts.isFunctionLike(one),
  );
  const name = holder && ts.isVariableDeclaration(holder) && holder.name.getText();
  return (
    contains(test, node) ||
    (!!name && nodesIn(test, ts.isIdentifier).some(({ text }) => text === name))
  );
}

/** Whether a use is in a closure, which may run after other steps, or never. */
export const isDeferred = (use: Use, { root }: Usage): boolean =>
  isWithin(anchorOf(use), root, isLater);

/** How sure it is that a use is reached with any value, and that its failure matters. */
export function reachOf(
  use: Use,
  { uses, root }: Usage,
  /** The uses that do not count in the test of an early exit. */
  isIgnoredInExit?: (use: Use) => boolean,
): 'always' | 'sometimes' | 'by-value' {
  const guards = guardsOf(use, root);
  const isOnValue = ({ test, exit }: Condition): boolean =>
    !isRefusal(exit) &&
    uses
      .filter((other) => !(exit && isIgnoredInExit?.(other)))
      .some((other) => goesBy(test, anchorOf(other)) || goesBy(test, other.node));
  const nodes = [...use.via, use.node];
  const isCaught = nodes.some((node) => isWithin(node, functionAround(node), isTried));
  if (guards.some(isOnValue) || isCaught) return 'by-value';
  return guards.length > 0 || isWithin(anchorOf(use), root, isLater) ? 'sometimes' : 'always';
}

export const isTested = (path: Path, { uses }: Usage): boolean =>
  uses.some((use) => use.kind === 'test' && isSamePath(use.path, path));

/** Whether a use is the test of `if (!value.member) return ...`, where that answers in place of going on. */
export function refusesWithout({ node }: Use): boolean {
  const statement = ts.findAncestor(node, ts.isStatement);
  if (!statement || !ts.isIfStatement(statement)) return false;
  const { expression: test, thenStatement } = statement;
  const isNegated = ts.isBinaryExpression(test)
    ? test.operatorToken.getText().startsWith('!=') && ts.isLiteralExpression(test.right)
    : ts.isPrefixUnaryExpression(test);
  const exit = exitOf(thenStatement);
  return isNegated && exit !== undefined && !/\bnext\(/.test(thenStatement.getText());
}
