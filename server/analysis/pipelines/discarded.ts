import ts from 'typescript';
import type { DiscardedPipeline } from '../model.js';
import { libraryFunctionOf, symbolOf } from '../source/library.js';
import {
  hasModifier,
  isDiscarded,
  isHalfTyped,
  isJavaScript,
  isMethodCall,
  isPath,
  lastNameOf,
  methodOf,
  rangeOf,
  receiverOf,
  written,
} from '../source/syntax.js';
import { shown, valueAt } from '../source/values.js';
import type { Definition } from './definition.js';

/** Says whether an expression makes a new pipeline for nothing. */
export function discardedAt(
  checker: ts.TypeChecker,
  call: ts.Node,
  { kind, root, runBy }: Definition,
): DiscardedPipeline | undefined {
  const isImmutable = kind === 'pipeline' || kind === 'middleware';
  if (!isImmutable || runBy || !isMethodCall(call) || call === root) return undefined;
  if (!isDiscarded(call) || isHalfTyped(call.parent)) return undefined;
  // No one expects a pipeline that has no name to be changed, but `send` does look as if it ran.
  const isFresh =
    ts.isNewExpression(root) ||
    calls(call, 'build') ||
    (ts.isCallExpression(root) && libraryFunctionOf(checker, root) === 'pipe');
  const isSent = calls(call, 'send');
  if (isFresh && !isSent) return undefined;

  const declaration = isPath(root) ? symbolOf(checker, root)?.valueDeclaration : undefined;
  const fits =
    isJavaScript(call) ||
    checker.isTypeAssignableTo(checker.getTypeAtLocation(call), checker.getTypeAtLocation(root));
  const isAssignable = fits && declaration !== undefined && isWritable(declaration, call);
  const list =
    isAssignable && ts.isVariableDeclaration(declaration) ? declaration.parent : undefined;
  const keyword = list && list.flags & ts.NodeFlags.Const ? list.getFirstToken() : undefined;
  return {
    ...written(call),
    method: { ...shown(valueAt(lastNameOf(call.expression))), text: methodOf(call) },
    receiver: isPath(root) ? root.getText() : undefined,
    isSent,
    isAssignable,
    constKeyword: keyword && rangeOf(keyword),
  };
}

const calls = (node: ts.Node, method: string): boolean =>
  isMethodCall(node) && (methodOf(node) === method || calls(receiverOf(node), method));

function isWritable(declaration: ts.Declaration, from: ts.Node): boolean {
  if (ts.isVariableDeclaration(declaration)) {
    const isAlone =
      ts.isVariableDeclarationList(declaration.parent) &&
      ts.isVariableStatement(declaration.parent.parent) &&
      declaration.parent.declarations.length === 1;
    const isHere = declaration.getSourceFile() === from.getSourceFile();
    return isAlone && isHere && !hasModifier(declaration, ts.ModifierFlags.Ambient);
  }
  // Assigning to a parameter would not reach the caller's pipeline.
  const isMember =
    ts.isPropertyDeclaration(declaration) ||
    ts.isPropertyAssignment(declaration) ||
    ts.isBinaryExpression(declaration);
  return isMember && !hasModifier(declaration, ts.ModifierFlags.Readonly);
}
