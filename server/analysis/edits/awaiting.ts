import ts from 'typescript';
import type { Edit, EventRun, MiddlewareList, NextCall } from '../model.js';
import {
  functionAround,
  isAsync,
  returnTypeNodeOf,
  type Implementation,
} from '../source/functions.js';
import { isDiscarded, isMethodCall, methodOf, unwrapped, wrapped } from '../source/syntax.js';
import { exchange } from './imports.js';
import { insertBefore, surround } from './text.js';

/** Lets a function use `await`. Nothing for one that cannot be `async`. */
function makeAsync(fn: Implementation): Edit[] | undefined {
  if (isAsync(fn)) return [];
  if (ts.isConstructorDeclaration(fn) || ts.isAccessor(fn) || fn.asteriskToken) return undefined;
  const keyword = fn.getChildren().find(({ kind }) => kind === ts.SyntaxKind.FunctionKeyword);
  const returned = returnTypeNodeOf(fn);
  const isPromised = !returned || /^Promise\b/.test(returned.getText());
  return [
    insertBefore(keyword ?? (ts.isMethodDeclaration(fn) ? fn.name : fn), 'async '),
    ...(isPromised ? [] : surround(returned, 'Promise<', '>')),
  ];
}

/** Waits for an expression where it stands. Nothing where `await` cannot be written. */
export function awaitAt(node: ts.Node): Edit[] | undefined {
  const { parent } = node;
  if (ts.isAwaitExpression(wrapped(node).parent)) return [];
  const holder = ts.findAncestor(
    parent,
    (one) => ts.isFunctionLike(one) || ts.isClassLike(one) || ts.isParameter(one),
  );
  const fn = functionAround(node);
  const { fileName } = node.getSourceFile();
  const isModule = ts.isExternalModule(node.getSourceFile()) && !/\.c[jt]s$/.test(fileName);
  const enabling = holder ? fn && holder === fn && makeAsync(fn) : isModule && [];
  if (!enabling) return undefined;
  const isReceiver =
    ts.isPropertyAccessExpression(parent) ||
    (ts.isElementAccessExpression(parent) && parent.expression === node);
  return [
    ...enabling,
    ...(isReceiver ? surround(node, '(await ', ')') : surround(node, 'await ', '')),
  ];
}

export function awaitNext({ node }: NextCall): Edit[] | undefined {
  let promise = node;
  while (ts.isPropertyAccessExpression(promise.parent)) promise = promise.parent.parent;
  // Making a `forEach` or timer callback async would only move the floating promise.
  const fn = functionAround(node);
  const isOwn = fn?.parameters.some(
    ({ name }) => name.getText() === (node as ts.CallExpression).expression.getText(),
  );
  return isOwn ? awaitAt(promise) : undefined;
}

/** Turns `run` into `runAsync`, and waits for it. */
export function useRunAsync({ node, wrapper }: EventRun): Edit[] | undefined {
  const isIndirect = isMethodCall(node) && /^(call|apply)$/.test(methodOf(node));
  if (wrapper || isIndirect) return undefined;
  const waiting = awaitAt(node) ?? (isDiscarded(node) ? [] : undefined);
  return (
    waiting && [
      ...waiting,
      ...exchange(unwrapped((node as ts.CallExpression).expression), 'runAsync'),
    ]
  );
}

/** Turns a `MiddlewarePipeline` into an `AsyncMiddlewarePipeline`, and waits for it if it is run there. */
export function useAsyncPipeline({ node, className }: MiddlewareList): Edit[] | undefined {
  const isRun = isMethodCall(node) && ['process', 'run', 'thenReturn'].includes(methodOf(node));
  const waiting = isRun ? awaitAt(node) : [];
  return (
    className && waiting && [...waiting, ...exchange(className.node, 'AsyncMiddlewarePipeline')]
  );
}
