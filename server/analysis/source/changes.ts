import ts from 'typescript';
import { cached } from '../caching.js';
import { isAssignment, isMethodCall, lastNameOf, methodOf, receiverOf, walk } from './syntax.js';

const MUTATORS = new Set(['push', 'unshift', 'splice', 'pop', 'shift', 'sort', 'reverse', 'add']);

/**
 * The names that a file or a function assigns to, and those whose lists it changes. Going by name
 * alone is cheap, and a namesake only makes a rule say less.
 */
export const changesIn = cached((root: ts.Node) => {
  const variables = new Set<string>();
  const properties = new Map<string, number>();
  const lists = new Set<string>();
  walk(root, (node) => {
    if (isAssignment(node)) {
      const { left } = node as ts.BinaryExpression;
      if (ts.isIdentifier(left)) variables.add(left.text);
      if (ts.isPropertyAccessExpression(left))
        properties.set(left.name.text, (properties.get(left.name.text) ?? 0) + 1);
    } else if (isMethodCall(node) && MUTATORS.has(methodOf(node))) {
      const list = lastNameOf(receiverOf(node));
      if (ts.isMemberName(list)) lists.add(list.text);
    }
  });
  return { variables, properties, lists };
});

/** Whether a variable or a property may come to hold something else than it was declared with. */
export function isReassigned(declaration: ts.Declaration, name: string): boolean {
  if (ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration)) {
    const isConstant = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Constant;
    return !isConstant && changesIn(declaration.getSourceFile()).variables.has(name);
  }
  // In JavaScript an assignment may be the declaration itself.
  const own = ts.isExpression(declaration) ? 1 : 0;
  return (changesIn(declaration.getSourceFile()).properties.get(name) ?? 0) > own;
}
