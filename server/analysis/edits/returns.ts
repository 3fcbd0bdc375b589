import ts from 'typescript';
import type { Edit, NextCall, Stage, ValueType } from '../model.js';
import {
  functionAround,
  parametersOf,
  returnedBy,
  returnTypeNodeOf,
  type Implementation,
} from '../source/functions.js';
import { isChange } from '../source/syntax.js';
import { insertAfter, insertAt, insertBefore, lineBefore, lineEndOf } from './text.js';

/** Returns the payload, or else the value that the last statement works out and drops. */
export function addReturn(stage: Stage, wanted: ValueType | undefined) {
  function fits(node: ts.Node): boolean {
    const type = stage.typeOf(node);
    // A name of unknown type is worth offering. A call of unknown type may well be `console.log`.
    return type
      ? !type.isNothing && !(wanted && type.awaited?.differenceTo(wanted))
      : ts.isIdentifier(node);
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

/** Has a middleware return what its `next` gave, after whatever else it does. */
export function returnResult({ node }: NextCall): Edit[] | undefined {
  const fn = functionAround(node);
  const statement = (ts.isAwaitExpression(node.parent) ? node.parent : node).parent;
  if (!fn || !ts.isBlock(fn.body) || returnTypeNodeOf(fn) || hasBareReturn(fn.body))
    return undefined;
  if (!ts.isExpressionStatement(statement) || statement.parent !== fn.body) return undefined;
  const last = fn.body.statements.at(-1)!;
  if (last === statement) return [insertBefore(statement, 'return ')];
  if (/\bresult\b/.test(fn.getText())) return undefined;
  const indent = lineBefore(last);
  const gap = indent.trim()
    ? `${/[;}]$/.test(last.getText()) ? '' : ';'} `
    : lineEndOf(fn) + indent;
  return [insertBefore(statement, 'const result = '), insertAfter(last, `${gap}return result;`)];
}
