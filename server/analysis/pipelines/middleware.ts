import ts from 'typescript';
import { once } from '../caching.js';
import type { Middleware, NextCall, ValueType } from '../model.js';
import { candidatesIn } from '../source/candidates.js';
import {
  hasOwnThis,
  isAnnotated,
  parametersOf,
  referencesTo,
  type Implementation,
} from '../source/functions.js';
import { isInLibrary } from '../source/library.js';
import {
  holderNameOf,
  isDiscarded,
  isMethodCall,
  methodOf,
  nodesIn,
  unwrapped,
  wrapped,
  written,
} from '../source/syntax.js';
import { valueAt } from '../source/values.js';
import { StepModel, type Listed, type Place } from '../steps/step.js';
import { typeAt, valueType } from '../types/value-type.js';
import type { Definition } from './definition.js';
import { endsOf } from './payload.js';

class MiddlewareModel extends StepModel implements Middleware {
  constructor(
    checker: ts.TypeChecker,
    listed: Listed,
    place: Place,
    readonly isDestination = false,
  ) {
    super(checker, listed, place);
  }

  readonly #next = once(() => {
    const fn = this.isDestination ? undefined : this.implementation();
    return fn && useOfNext(this.checker, fn);
  });

  get isDeclaredAsync(): boolean {
    const fn = this.implementation();
    return fn !== undefined && isDeclaredAsyncMiddleware(this.checker, fn);
  }

  get next(): Middleware['next'] {
    return this.#next();
  }

  protected override ownReturnsOf(fn: Implementation): ts.Expression[] {
    const handedOn = new Set(this.next?.calls.map(({ node }) => node));
    return super.ownReturnsOf(fn).filter((node) => !handedOn.has(unwrapped(node)));
  }
}

/** The middleware of a list, then its destination. */
export function middlewareOf(checker: ts.TypeChecker, definition: Definition): Middleware[] {
  const { items, method, mayHaveContainer, processor, runBy } = definition;
  const input = once(() =>
    processor === 'default' ? endsOf(checker, definition.typedBy).input : undefined,
  );
  const calling = { method, takesTokens: true, mayResolveClasses: mayHaveContainer };
  const steps = items.map(
    (item, index) =>
      new MiddlewareModel(checker, item, { position: `middleware[${index}]`, calling, input }),
  );
  const destination = runBy && destinationOf(runBy);
  if (!destination) return steps;
  const place = { position: 'destination', calling: { method: 'handle' }, input };
  return [...steps, new MiddlewareModel(checker, valueAt(destination), place, true)];
}

export function destinationOf(run: NonNullable<Definition['runBy']>): ts.Expression | undefined {
  const node = run.arguments.at(methodOf(run) === 'process' ? 1 : 0);
  return node && node.getText() !== 'undefined' && !run.arguments.some(ts.isSpreadElement)
    ? node
    : undefined;
}

/** The file's functions that are declared as asynchronous middleware, by the library's `Next`. */
export function asyncMiddlewareIn(
  checker: ts.TypeChecker,
  sourceFile: ts.SourceFile,
): Middleware[] {
  return candidatesIn(sourceFile)
    .functions.filter((fn) => isDeclaredAsyncMiddleware(checker, fn))
    .map((fn) => {
      const position = holderNameOf(ts.isMethodDeclaration(fn) ? fn.parent : fn) ?? 'middleware';
      const place = { position, calling: { method: undefined }, input: () => undefined };
      return new MiddlewareModel(checker, valueAt(fn), place);
    });
}

function isDeclaredAsyncMiddleware(checker: ts.TypeChecker, fn: Implementation): boolean {
  const next = parametersOf(fn).at(1);
  // A function that is an argument would have the whole call checked, and a list finds it anyway.
  if (!next || (!isAnnotated(next) && !ts.isVariableDeclaration(wrapped(fn).parent))) return false;
  const [signature] = checker.getTypeAtLocation(next).getCallSignatures();
  const alias = signature?.declaration?.parent;
  if (
    !alias ||
    !isInLibrary(alias) ||
    !ts.isTypeAliasDeclaration(alias) ||
    alias.name.text !== 'Next'
  )
    return false;
  return valueType(checker, signature.getReturnType())?.mayBePromise ?? false;
}

function useOfNext(checker: ts.TypeChecker, fn: Implementation): Middleware['next'] {
  const [payload, next] = parametersOf(fn);
  const usesArguments = nodesIn(fn, ts.isIdentifier, hasOwnThis).some(
    ({ text }) => text === 'arguments',
  );
  const isDecorated = ts.canHaveDecorators(fn) && ts.getDecorators(fn);
  if (payload?.dotDotDotToken || next?.dotDotDotToken || usesArguments || isDecorated)
    return undefined;
  if (!next) return { isUsed: false, calls: [] };
  if (!ts.isIdentifier(next.name)) return undefined;
  const uses = referencesTo(checker, next.name, fn);
  const calls = uses.flatMap((use) => {
    const call = use.parent;
    return ts.isCallExpression(call) && call.expression === use ? nextCall(checker, call) : [];
  });
  return { isUsed: uses.length > 0, calls };
}

function nextCall(checker: ts.TypeChecker, call: ts.CallExpression): NextCall {
  const argument = call.arguments.at(0);
  return {
    ...written(call),
    argument: argument && written(argument),
    isFloating: isFloating(call),
    get payload(): ValueType | undefined {
      if (!argument) return valueType(checker, checker.getUndefinedType());
      return ts.isSpreadElement(argument) ? undefined : typeAt(checker, argument);
    },
  };
}

/** `next(x).then(f);` floats as much as `next(x);`. With a handler for the rejection, it is meant to. */
function isFloating(promise: ts.Node): boolean {
  const chained = wrapped(promise).parent.parent;
  if (!isMethodCall(chained) || chained.expression !== wrapped(promise).parent)
    return isDiscarded(promise);
  const isPassedOn =
    ['then', 'finally'].includes(methodOf(chained)) && chained.arguments.length < 2;
  return isPassedOn && isFloating(chained);
}
