import ts from 'typescript';
import { cached } from '../caching.js';
import {
  isAssignment,
  isOpenToMarkup,
  isMethodCall,
  lastNameOf,
  memberNameOf,
  methodOf,
  nodesIn,
  receiverOf,
  walk,
} from './syntax.js';

const MUTATORS = new Set(['push', 'unshift', 'splice', 'pop', 'shift', 'sort', 'reverse', 'add']);

/** `owner.name = value` */
type MemberAssignment = ts.BinaryExpression & { readonly left: ts.PropertyAccessExpression };

/**
 * What a file assigns to, adds, deletes and reorders. Going by name alone is cheap, and a namesake
 * only makes a rule say less.
 */
export const changesIn = cached((sourceFile: ts.SourceFile) => {
  const variables = new Set<string>();
  const assignments: MemberAssignment[] = [];
  const added = new Set<string | undefined>();
  const deleted = new Set<string | undefined>();
  const lists = new Set<string>();

  function changeList(owner: ts.Node): void {
    const name = lastNameOf(owner);
    if (ts.isMemberName(name)) lists.add(name.text);
  }

  function assign(node: ts.BinaryExpression): void {
    const { left, right, operatorToken } = node;
    if (ts.isIdentifier(left)) return void variables.add(left.text);
    if (ts.isElementAccessExpression(left)) changeList(left.expression);
    if (ts.isPropertyAccessExpression(left)) assignments.push(node as MemberAssignment);
    const name = memberNameOf(left);
    const needsOldValue =
      /^[^?|]+=/.test(operatorToken.getText(sourceFile)) ||
      nodesIn(right, ts.isPropertyAccessExpression).some((read) => read.name.text === name);
    if (!needsOldValue) added.add(name);
  }

  walk(sourceFile, (node) => {
    if (isAssignment(node)) assign(node as ts.BinaryExpression);
    else if (ts.isDeleteExpression(node)) deleted.add(memberNameOf(node.expression));
    else if (!isMethodCall(node)) return;
    else if (MUTATORS.has(methodOf(node))) changeList(receiverOf(node));
    else if (methodOf(node) === 'assign') {
      const parts = node.arguments.slice(1).filter(ts.isObjectLiteralExpression);
      for (const { name } of parts.flatMap(({ properties }) => properties))
        added.add(name?.getText());
    }
  });
  return { variables, assignments, added, deleted, lists };
});

/** Whether a variable or a property may come to hold something else than it was declared with. */
export function isReassigned(declaration: ts.Declaration, name: string): boolean {
  const sourceFile = declaration.getSourceFile();
  if (ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration)) {
    const isConstant = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Constant;
    return (
      !isConstant && (isOpenToMarkup(declaration) || changesIn(sourceFile).variables.has(name))
    );
  }
  // In JavaScript an assignment may be the declaration itself.
  const own = ts.isExpression(declaration) ? 1 : 0;
  return (
    changesIn(sourceFile).assignments.filter(({ left }) => left.name.text === name).length > own
  );
}
