import ts from 'typescript';
import type { Step } from '../model.js';
import { changesIn } from '../source/changes.js';
import { isJavaScript, lastNameOf } from '../source/syntax.js';
import { reached, shown, type Value } from '../source/values.js';
import { hasHiddenMembers } from '../types/queries.js';

/** The two sides of `owner.name`, or of `const { name } = owner`. */
function accessAt(checker: ts.TypeChecker, node: ts.Node) {
  if (ts.isPropertyAccessExpression(node))
    return node.questionDotToken ? undefined : { owner: node.expression, name: node.name };
  const element = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)?.declarations?.[0];
  if (!element || !ts.isBindingElement(element) || element.initializer || element.dotDotDotToken)
    return undefined;
  const [name, whole] = [element.propertyName ?? element.name, element.parent.parent];
  const owner = ts.isVariableDeclaration(whole) && whole.initializer;
  const isNamed = ts.isObjectBindingPattern(element.parent) && ts.isIdentifier(name);
  return owner && isNamed ? { owner, name } : undefined;
}

/** The member that JavaScript gives as a step, if its owner shows none of that name. */
export function absentMemberAt(checker: ts.TypeChecker, step: Value): Step['absentMember'] {
  const access = isJavaScript(step.node) && accessAt(checker, step.node);
  if (!access) return undefined;
  const { owner, name } = access;
  const { text } = name;
  const type = checker.getApparentType(checker.getTypeAtLocation(owner));
  if (type.isUnion() || type.getProperty(text) || hasHiddenMembers(checker, type)) return undefined;
  const { added, lists } = changesIn(name.getSourceFile());
  if (added.has(text) || lists.has(lastNameOf(owner).getText())) return undefined;
  const others = type.getProperties().map((member) => member.name);
  return { ...shown(reached(step, name)), text, owner: owner.getText(), others };
}
