import ts from 'typescript';
import { functionAround } from './functions.js';
import { isLogical, nodesIn, unwrapped } from './syntax.js';

/** Something that decides whether a piece of code is reached. */
export interface Condition {
  readonly test: ts.Node;
  /** What the test must come to. Nothing if it is no plain matter of true or false. */
  readonly holds: boolean | undefined;
  /** The clause that is taken, if the test is that of a `switch`. */
  readonly clause?: ts.CaseOrDefaultClause;
  /** The earlier statement that leaves if the test comes out otherwise. */
  readonly exit?: ts.Statement;
}

const isExit = (node: ts.Node): boolean =>
  ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);

/** The `return`, `throw`, `break` or `continue` that a statement ends with. */
export function exitOf(statement: ts.Statement | undefined): ts.Statement | undefined {
  if (!statement || isExit(statement)) return statement;
  return ts.isBlock(statement) ? exitOf(statement.statements.at(-1)) : undefined;
}

function leftBy(earlier: ts.Statement): Condition | [] {
  const exit = ts.isIfStatement(earlier) && !earlier.elseStatement && exitOf(earlier.thenStatement);
  if (exit) return { test: earlier.expression, holds: false, exit };
  const mayLeave =
    !ts.isFunctionLike(earlier) &&
    nodesIn(earlier, ts.isReturnStatement, ts.isFunctionLike).length > 0;
  return mayLeave ? { test: earlier, holds: undefined } : [];
}

function conditionsOn(child: ts.Node): Condition[] {
  const { parent } = child;
  if (ts.isConditionalExpression(parent) && child !== parent.condition)
    return [{ test: parent.condition, holds: child === parent.whenTrue }];
  if (ts.isIfStatement(parent) && child !== parent.expression)
    return [{ test: parent.expression, holds: child === parent.thenStatement }];
  if (ts.isWhileStatement(parent) && child === parent.statement)
    return [{ test: parent.expression, holds: true }];
  if (isLogical(parent) && child === parent.right) {
    const holds = parent.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
    return [{ test: parent.left, holds }];
  }
  if (ts.isCaseClause(child) || ts.isDefaultClause(child))
    return [{ test: child.parent.parent.expression, holds: undefined, clause: child }];
  if (!ts.isBlock(parent) && !ts.isCaseClause(parent)) return [];
  return parent.statements.filter(({ end }) => end <= child.pos).flatMap(leftBy);
}

/** The conditions between a node and `root`, which is by default its function. */
export function conditionsOf(
  node: ts.Node,
  root: ts.Node | undefined = functionAround(node),
): Condition[] {
  const found: Condition[] = [];
  for (let child = node; child !== root && child.parent; child = child.parent)
    found.push(...conditionsOn(child));
  return found;
}

/** Whether a condition is met when the variable `name` is the string `text`, if that can be told. */
export function isMetBy(
  { test, holds, clause }: Condition,
  name: string,
  text: string,
): boolean | undefined {
  const isName = (node: ts.Node) => ts.isIdentifier(node) && node.text === name;
  const isText = (node: ts.Node) => (ts.isStringLiteralLike(node) ? node.text === text : undefined);
  const node = unwrapped(test);
  if (clause) {
    if (!isName(node) || !ts.isCaseClause(clause)) return undefined;
    const { clauses } = clause.parent;
    const taken = clauses.findIndex((one) => ts.isCaseClause(one) && isText(one.expression));
    const passed = clauses.slice(taken, clauses.indexOf(clause) + 1);
    return taken >= 0 && passed.find(({ statements }) => statements.length > 0) === clause;
  }
  if (holds === undefined || !ts.isBinaryExpression(node) || !isName(node.left)) return undefined;
  const [operator, isSame] = [node.operatorToken.getText(), isText(node.right)];
  if (isSame === undefined || !/^[=!]==?$/.test(operator)) return undefined;
  return (isSame === operator.startsWith('=')) === holds;
}
