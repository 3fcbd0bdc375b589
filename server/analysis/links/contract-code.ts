import ts from 'typescript';
import type { Contract, LinkValues } from '../model.js';
import {
  onlyThrows,
  parametersOf,
  referencesTo,
  returnedBy,
  type Implementation,
} from '../source/functions.js';
import { entriesOf } from '../source/keys.js';
import {
  isHalfTyped,
  isLogical,
  isMethodCall,
  lastNameOf,
  methodOf,
  nodesIn,
  rangeOf,
  unwrapped,
  type MethodCall,
} from '../source/syntax.js';
import { valueAt } from '../source/values.js';
import { headOf } from '../steps/naming.js';
import { valueAskedFor, valueGiven } from './link-value.js';

/** What an `execute` method reads and writes, as far as its code leaves no doubt. */
export function contractOfCode(checker: ts.TypeChecker, execute: Implementation): Contract {
  const io = parametersOf(execute).at(0)?.name;
  if (!io || !ts.isIdentifier(io) || isHalfTyped(execute) || onlyThrows(execute)) return {};
  const returned = new Set(returnedBy(execute).map(unwrapped));
  const uses = referencesTo(checker, io, execute).filter((use) => !returned.has(use));
  const calls = uses.map((use) => use.parent.parent);
  // Once `io` is handed on, other code may read and write it.
  const isCallOnIO = (call: ts.Node, index: number): call is MethodCall =>
    isMethodCall(call) && call.expression === uses[index].parent;
  if (!calls.every(isCallOnIO)) return {};

  const reads = calls.filter((call) => methodOf(call) === 'input');
  const writes = calls.filter((call) => methodOf(call) === 'output');
  // `output` gives `io` back, so that too can be handed on.
  const isHandedOn = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent) || ts.isCallExpression(parent);
  if (reads.length + writes.length === 0 || writes.some(isHandedOn)) return {};
  const rereads = reads.some((read) => writes.some((write) => write.end <= read.end));
  const isReadInOrder =
    !rereads && reads.every((read) => read.arguments.length > 0 && alwaysRuns(read, execute));
  const values = isReadInOrder ? reads.map((read) => inputOf(checker, read)) : undefined;
  const outputs = writes.map((write) => argumentsOf(checker, write));
  const others = [...returned].filter((node) => !isOutput(node, writes));
  const mayPassThrough =
    others.some((node) => !ts.isIdentifier(node) || node.text !== io.text) ||
    (others.length > 0 && !writes.some((write) => alwaysRuns(write, execute)));
  const isWrittenPlainly =
    writes.length > 0 && !rereads && !mayPassThrough && outputs.every((list) => list !== undefined);
  return {
    inputs: values && { range: values.at(-1)?.range ?? headOf(execute), values },
    outputs: isWrittenPlainly ? outputs : undefined,
  };
}

const isOutput = (node: ts.Node, writes: readonly ts.Node[]): boolean =>
  ts.isConditionalExpression(node)
    ? [node.whenTrue, node.whenFalse].every((side) => isOutput(unwrapped(side), writes))
    : writes.includes(node);

function inputOf(checker: ts.TypeChecker, { arguments: [type, options] }: MethodCall) {
  const entries = options && entriesOf(checker, valueAt(options));
  const optional = entries?.keys.findLast(({ text }) => text === 'optional');
  const isOptional = optional
    ? optional.value?.node.kind !== ts.SyntaxKind.FalseKeyword
    : (entries?.isOpen ?? false);
  return valueAskedFor(checker, type, isOptional);
}

/** The values of `io.output(...)` or `new IO(...)`, unless they are spread. */
export function argumentsOf(
  checker: ts.TypeChecker,
  call: ts.CallExpression | ts.NewExpression,
): LinkValues | undefined {
  const given = call.arguments ?? [];
  if (given.some(ts.isSpreadElement)) return undefined;
  return {
    range: rangeOf(lastNameOf(call.expression)),
    values: given.map((node) => valueGiven(checker, node)),
  };
}

/** Whether a node runs exactly once in every call of `fn` that does not throw. */
function alwaysRuns(node: ts.Node, fn: Implementation): boolean {
  if (nodesIn(fn.body, ts.isReturnStatement, ts.isFunctionLike).some(({ end }) => end <= node.pos))
    return false;
  for (let child = node; child.parent !== fn; child = child.parent) {
    const { parent } = child;
    const isBranch =
      (ts.isIfStatement(parent) && parent.expression !== child) ||
      (ts.isConditionalExpression(parent) && parent.condition !== child) ||
      (isLogical(parent) && parent.right === child);
    const isBlock =
      ts.isCaseBlock(parent) || ts.isTryStatement(parent) || ts.isFunctionLike(parent);
    const isLoop =
      ts.isIterationStatement(parent, false) &&
      !(ts.isForOfStatement(parent) && parent.expression === child);
    if (isBranch || isBlock || isLoop) return false;
  }
  return true;
}
