import ts from 'typescript';
import type { Body, Edit, Stage, StrayReturn, ValueType } from '../model.js';
import {
  isAsync,
  parametersOf,
  returnedBy,
  returnTypeNodeOf,
  type Implementation,
} from '../source/functions.js';
import { isAssignment, isLogical, unwrapped } from '../source/syntax.js';
import { importOf } from './imports.js';
import {
  insertAfter,
  insertAt,
  insertBefore,
  lineBefore,
  lineEndOf,
  quoted,
  replace,
  surround,
} from './text.js';

/** Returns `Result.fail(...)` wherever a hook may return `false`. */
export function failInstead({ node }: Body, strays: readonly StrayReturn[]): Edit[] | undefined {
  if (returnTypeNodeOf(node as Implementation) || strays.some(({ kind }) => kind === 'value'))
    return undefined;
  const { name, edits } = importOf(node, 'Result');
  const failure = `${name}.fail(${quoted(node, 'rejected')})`;
  const changes = strays.flatMap((stray) => failureAt(stray, failure) ?? [undefined]);
  return changes.every((edit) => edit !== undefined) ? [...edits, ...changes] : undefined;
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

const isChange = (node: ts.Node): boolean =>
  isAssignment(node) ||
  ts.isDeleteExpression(node) ||
  ts.isPostfixUnaryExpression(node) ||
  (ts.isPrefixUnaryExpression(node) && /^(\+\+|--)/.test(node.getText()));

/** Whether an arrow's body is an assignment or the like, which is plainly there for its effect. */
export const onlyChanges = ({ node }: Body): boolean =>
  isChange(unwrapped((node as Implementation).body));

/** Returns the payload, or else the value that the last statement works out and drops. */
export function addReturn(stage: Stage, wanted: ValueType) {
  function fits(node: ts.Node): boolean {
    const type = stage.typeOf(node);
    // A name of unknown type is worth offering. A call of unknown type may well be `console.log`.
    return type ? !type.isNothing && !type.awaited?.differenceTo(wanted) : ts.isIdentifier(node);
  }
  const fn = stage.body?.node as Implementation | undefined;
  if (!fn || !ts.isBlock(fn.body) || returnedBy(fn).length > 0 || returnTypeNodeOf(fn))
    return undefined;
  const last = fn.body.statements.at(-1);
  if (last && ts.isExpressionStatement(last) && !isChange(last.expression) && fits(last.expression))
    return { what: undefined, edits: [insertBefore(last, 'return ')] };
  const payload = parametersOf(fn).at(0)?.name;
  const declared =
    last && ts.isVariableStatement(last)
      ? last.declarationList.declarations.at(-1)?.name
      : undefined;
  const name = [declared, payload]
    .find((one) => one && ts.isIdentifier(one) && fits(one))
    ?.getText();
  if (!name || hasBareReturn(fn.body)) return undefined;
  if (!last)
    return { what: name, edits: [insertAt(fn, fn.body.getStart() + 1, ` return ${name}; `)] };
  const indent = lineBefore(last);
  const ending = /[;}]$/.test(last.getText()) ? '' : ';';
  if (indent.trim()) return { what: name, edits: [insertAfter(last, `${ending} return ${name};`)] };
  // After any comment on the last statement's line.
  const end =
    ts.getTrailingCommentRanges(fn.getSourceFile().text, last.end)?.at(-1)?.end ?? last.end;
  return { what: name, edits: [insertAt(fn, end, `${lineEndOf(fn)}${indent}return ${name};`)] };
}

const hasBareReturn = (body: ts.Block): boolean => /\breturn\s*[;}\r\n]/.test(body.getText());
