// Cures for a hook that returns what no hook may.
import ts from 'typescript';
import type { Body, Edit, Hook, StrayReturn } from '../model.js';
import { isAsync, returnTypeNodeOf, type Implementation } from '../source/functions.js';
import {
  isAssignment,
  isChange,
  isExported,
  isLogical,
  isPath,
  lastNameOf,
  nodesIn,
  unwrapped,
} from '../source/syntax.js';
import { importOf } from './imports.js';
import { insertAfter, insertBefore, quoted, replace, surround } from './text.js';

/** Returns `Result.fail(...)` wherever a hook may return `false`. */
export function failInstead(hook: Hook, strays: readonly StrayReturn[]): Edit[] | undefined {
  const { body } = hook;
  if (strays.some((stray) => stray.kind === 'value' || guardOf(stray))) return undefined;
  const isOwn =
    body && !returnTypeNodeOf(body.node as Implementation) && !isSharedPredicate(hook, body);
  const node = isOwn ? body.node : hook.node;
  const { name, edits } = importOf(node, 'Result');
  const failure = `${name}.fail(${quoted(node, 'rejected')})`;
  if (!isOwn) {
    const canWrap = ts.isIdentifier(node) && hook.output?.text === 'boolean';
    return canWrap
      ? [...edits, ...surround(node, '(data) => ', `(data) || ${failure}`)]
      : undefined;
  }
  const changes = strays.flatMap((stray) => failureAt(stray, failure) ?? [undefined]);
  return changes.every((edit) => edit !== undefined) ? [...edits, ...changes] : undefined;
}

/** Other code would take a failure for `true`. */
function isSharedPredicate({ node, output }: Hook, body: Body): boolean {
  if (body.isInline || output?.text !== 'boolean' || !isPath(node)) return false;
  const name = lastNameOf(node).getText();
  const mentions = nodesIn(body.node.getSourceFile(), ts.isMemberName).filter(
    ({ text }) => text === name,
  );
  return mentions.length > 2 || isExported(body.node);
}

/** The `guard && work` of which a stray return is the guard. */
function guardOf({ node }: StrayReturn): ts.BinaryExpression | undefined {
  const { parent } = node;
  const isGuard =
    isLogical(parent) &&
    parent.left === node &&
    parent.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
  return isGuard ? parent : undefined;
}

/** Turns `guard && work` into `guard ? work : undefined`. */
export function dropGuardValue(stray: StrayReturn): Edit[] | undefined {
  const whole = guardOf(stray);
  return whole && !isLogical(whole.parent)
    ? [replace(whole.operatorToken, '?'), insertAfter(whole, ' : undefined')]
    : undefined;
}

/** Wraps in `Result.ok(...)` what a hook returns, if all of it will do as the event's data. */
export function succeedWith(
  { body, input }: Hook,
  strays: readonly StrayReturn[],
): Edit[] | undefined {
  const isData = ({ node, type, isPromised }: StrayReturn): boolean =>
    input !== undefined &&
    input.text !== '{}' &&
    !isPromised &&
    !isChange(node) &&
    type.type.flags === input.type.flags &&
    !type.differenceTo(input);
  if (!body || returnTypeNodeOf(body.node as Implementation) || !strays.every(isData))
    return undefined;
  const { name, edits } = importOf(body.node, 'Result');
  return [...edits, ...strays.flatMap(({ node }) => surround(node, `${name}.ok(`, ')'))];
}

function failureAt({ node, isPromised }: StrayReturn, failure: string): Edit[] | undefined {
  if (node.kind === ts.SyntaxKind.FalseKeyword) return [replace(node, failure)];
  // In `a && b` it is the whole that gives `false`.
  const whole = ts.findAncestor(node, ({ parent }) => !isLogical(parent)) ?? node;
  if (isPromised) return undefined;
  const bindsLoosely = isAssignment(whole) || whole.getText().includes('??');
  return bindsLoosely
    ? surround(whole, '(', `) || ${failure}`)
    : [insertAfter(whole, ` || ${failure}`)];
}

/** Turns `() => work()` into `() => { work(); }`, which returns nothing. */
export function braceBody({ node }: Body, { isPromised }: StrayReturn): Edit[] | undefined {
  const fn = node as Implementation;
  if (ts.isBlock(fn.body) || returnTypeNodeOf(fn)) return undefined;
  const value = unwrapped(fn.body);
  const hasEffect = ts.isCallExpression(value) || ts.isAwaitExpression(value) || isChange(value);
  if (!hasEffect) return undefined;
  const needsParentheses = /^[{]|^(function|class)\b/.test(value.getText());
  const statement = ts.isParenthesizedExpression(fn.body) && needsParentheses ? fn.body : value;
  return [
    ...(isPromised && !isAsync(fn) ? [insertBefore(fn, 'async ')] : []),
    replace(fn.body, `{ ${isPromised ? 'await ' : ''}${statement.getText()}; }`),
  ];
}

/** Whether an arrow's body is an assignment or the like, which is plainly there for its effect. */
export const onlyChanges = ({ node }: Body): boolean =>
  isChange(unwrapped((node as Implementation).body));
