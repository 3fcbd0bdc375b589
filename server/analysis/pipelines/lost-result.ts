// Follows a list's result from its end back to whoever reads it.
import ts from 'typescript';
import type { LostResult, NextCall, Range } from '../model.js';
import { isDemanding } from '../shapes/usage.js';
import { awaited } from '../shapes/shape.js';
import { AWAITED, type Use } from '../shapes/use.js';
import { usesOfValue } from '../shapes/uses.js';
import {
  functionAround,
  isImplementation,
  mayReturnNothing,
  returnedBy,
  type Implementation,
} from '../source/functions.js';
import {
  isMethodCall,
  lastNameOf,
  methodOf,
  rangeOf,
  receiverOf,
  wrapped,
} from '../source/syntax.js';
import { valueAt, valuesOf } from '../source/values.js';
import type { Definition } from './definition.js';
import type { MiddlewareModel } from './middleware.js';
import { endsOf } from './payload.js';

/** How surely a result is wanted: code fails without it, passes it to other code, or returns it. */
type Want = 'needed' | 'passed' | 'returned';

interface Reading {
  readonly want: Want;
  readonly readAt: Range;
  readonly reader?: MiddlewareModel;
}

function isReturned({ kind, node }: Use): boolean {
  const { parent } = wrapped(node);
  return kind === 'pass' && (ts.isReturnStatement(parent) || ts.isArrowFunction(parent));
}

/** What is done with the result of a call itself, and not with a member of it or with its promise. */
function usesOfResult(checker: ts.TypeChecker, call: ts.Node): Use[] {
  return usesOfValue(checker, call).filter(
    ({ kind, path, member }) =>
      kind !== 'await' &&
      path.every((name) => name === AWAITED) &&
      !/^(then|catch|finally)$/.test(member ?? ''),
  );
}

function readingOf(checker: ts.TypeChecker, call: ts.Node, isAsync: boolean): Reading | undefined {
  const uses = usesOfResult(checker, call);
  if (uses.some(({ kind }) => kind === 'test')) return undefined;
  const wants: [Want, Use | undefined][] = [
    ['needed', uses.find(isDemanding)],
    [
      'passed',
      uses.find(
        (use) => use.kind === 'pass' && !isReturned(use) && (!isAsync || use.path.length > 0),
      ),
    ],
    ['returned', uses.find(isReturned)],
  ];
  const [want, use] = wants.find(([, one]) => one) ?? [];
  return want && use && { want, readAt: rangeOf(use.node) };
}

const handsBack = (checker: ts.TypeChecker, { node }: NextCall): boolean =>
  usesOfResult(checker, node).some(isReturned);

/** The call of `next` after which a middleware returns nothing. */
function dropOf(step: MiddlewareModel, isAsync: boolean): NextCall | undefined {
  const { next, body, returned } = step;
  const last = next?.calls.at(-1);
  if (!last || !body || !returned || next?.isHandedOn || step.isKoa()) return undefined;
  // One that floats is a fault of its own.
  if (functionAround(last.node) !== body.node || (isAsync && last.isFloating)) return undefined;
  if (ts.isVoidExpression(last.node.parent)) return undefined;
  const isInCatch = (node: ts.Node) => ts.findAncestor(node, ts.isCatchClause) !== undefined;
  const after = returned.filter((node) => node.end >= last.range.end && !isInCatch(node));
  if (after.length === 0) return mayReturnNothing(body.node as Implementation) ? last : undefined;
  return after.every((node) => endsInNothing(node, last)) ? last : undefined;
}

/** Whether an expression is `next(payload).then(...)` with a function that returns nothing. */
function endsInNothing(node: ts.Node, next: NextCall): boolean {
  const isChained =
    isMethodCall(node) && methodOf(node) === 'then' && receiverOf(node) === next.node;
  const fn = isChained ? node.arguments.at(0) : undefined;
  return fn !== undefined && isImplementation(fn) && returnedBy(fn).length === 0;
}

/** Whether the end of a list gives something that is plainly meant as a result, or plainly nothing. */
function answerOf(steps: readonly MiddlewareModel[]): 'value' | 'nothing' | undefined {
  const last = steps.at(-1);
  if (!last || (!last.isDestination && last.next?.isUsed !== false)) return undefined;
  const kind = awaited(last.returnedFor(undefined))?.kind;
  if (kind === 'nothing') return kind;
  const isEffect = last.returned?.some((node) => /^\(?[\w.]+\s*[-+]?=[^=>]/.test(node.getText()));
  return (kind === 'object' || kind === 'string') && !isEffect ? 'value' : undefined;
}

function dropped(
  checker: ts.TypeChecker,
  { runBy, isAsync, processor }: Definition,
  steps: readonly MiddlewareModel[],
): LostResult | undefined {
  if (!steps.some((step) => dropOf(step, isAsync))) return undefined;
  const mayFloat = isAsync || (processor === 'nested' && steps.some((step) => step.returnsPromise));
  let reading = runBy && readingOf(checker, runBy, isAsync);
  for (const step of steps) {
    const call = reading && dropOf(step, mayFloat);
    if (reading && call) {
      const answer = reading.want === 'needed' ? 'value' : answerOf(steps);
      const isWanted = reading.want === 'passed' ? answer !== 'nothing' : answer === 'value';
      return isWanted ? { kind: 'dropped', step, call, ...reading } : undefined;
    }
    if (step.form === 'pipeline' || step.isKoa()) continue;
    const calls = step.next?.calls ?? [];
    const own = calls
      .map(({ node }) => readingOf(checker, node, isAsync))
      .find((one) => one?.want === 'needed');
    if (own) reading = { ...own, reader: step };
    else if (!calls.some((one) => handsBack(checker, one))) reading = undefined;
  }
  return undefined;
}

/** An answer with the status of a client's error. */
const REFUSAL = /\b4[0-2]\d\b/;

/** What a middleware may return, with `next` for its result and for a copy of that which lacks `member` too. */
function answersOf(checker: ts.TypeChecker, step: MiddlewareModel, member: string | undefined) {
  function within(node: ts.Node): (ts.Node | 'next')[] {
    return valuesOf(checker, valueAt(node)).flatMap(({ node: value }) => {
      if (ts.isAwaitExpression(value)) return within(value.expression);
      const call = isMethodCall(value) && methodOf(value) === 'finally' ? receiverOf(value) : value;
      if (step.next?.calls.some((one) => one.node === call)) return 'next';
      const parts = ts.isObjectLiteralExpression(value) ? value.properties : [];
      const isCopy = parts.some(
        (part) => ts.isSpreadAssignment(part) && within(part.expression).includes('next'),
      );
      return isCopy && member && !parts.some(({ name }) => name?.getText() === member)
        ? 'next'
        : value;
    });
  }
  return step.form === 'pipeline' ? ['next' as const] : (step.returned ?? []).flatMap(within);
}

/** With no destination the last `next` returns the payload, whatever the list's type says. */
function unanswered(
  checker: ts.TypeChecker,
  { runBy, typedBy }: Definition,
  steps: readonly MiddlewareModel[],
): LostResult | undefined {
  const last = steps.at(-1);
  if (!runBy || last?.isDestination) return undefined;
  const { input, output } = endsOf(checker, typedBy);
  const result = output?.awaited;
  if (!input || !result || result.isNothing || !input.differenceTo(result)) return undefined;
  const isFollowed = ({ form, next }: MiddlewareModel) =>
    form === 'pipeline' ||
    (next?.isHandedOn === false && next.calls.every(({ payload }) => payload));
  const payload = last ? last.passedOn().type : input;
  const difference = steps.every(isFollowed) ? payload?.differenceTo(result) : undefined;
  if (!payload || !difference || usesOfResult(checker, runBy).length === 0) return undefined;

  const answers = steps.map((step) => answersOf(checker, step, difference.path.at(0)));
  // A last step that may answer is taken to do so for every payload, unless it only refuses.
  const mayAnswer = answers.at(-1)?.some((one) => one !== 'next' && !REFUSAL.test(one.getText()));
  if (mayAnswer || !answers.every((all) => all.includes('next'))) return undefined;
  return { kind: 'unanswered', at: rangeOf(lastNameOf(runBy.expression)), payload, result };
}

export const lostResultOf = (
  checker: ts.TypeChecker,
  definition: Definition,
  steps: readonly MiddlewareModel[],
): LostResult | undefined =>
  dropped(checker, definition, steps) ?? unanswered(checker, definition, steps);
