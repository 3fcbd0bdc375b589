// What a middleware says of its `next`, and what it does with it.
import ts from 'typescript';
import type { Middleware, NextCall, ValueType } from '../model.js';
import {
  isAnnotated,
  parametersOf,
  referencesTo,
  usesArguments,
  type Implementation,
} from '../source/functions.js';
import { isInLibrary } from '../source/library.js';
import { isDiscarded, isMethodCall, methodOf, wrapped, written } from '../source/syntax.js';
import { firstParameterOf } from '../types/signatures.js';
import { typeAt, valueType } from '../types/value-type.js';

/** What a middleware's `next` is declared to take. One that has its type from its list declares nothing. */
export function declaredPayloadOf(checker: ts.TypeChecker, middleware: ts.Signature) {
  const next = middleware.parameters.at(1);
  const declaration = next?.valueDeclaration;
  if (!next || !declaration || !ts.isParameter(declaration) || !isAnnotated(declaration))
    return undefined;
  const [signature] = checker.getTypeOfSymbol(next).getCallSignatures();
  return valueType(checker, signature && firstParameterOf(signature));
}

export function isDeclaredAsyncMiddleware(checker: ts.TypeChecker, fn: Implementation): boolean {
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

/** `isHandedOn` says that `next` is also given to other code, which may call it. */
type UseOfNext = NonNullable<Middleware['next']> & { readonly isHandedOn: boolean };

/** `isKoa` says that `next` passes the payload on by itself. */
export function useOfNext(
  checker: ts.TypeChecker,
  fn: Implementation,
  isKoa: boolean,
): UseOfNext | undefined {
  const [payload, next] = parametersOf(fn);
  const isDecorated = ts.canHaveDecorators(fn) && ts.getDecorators(fn);
  if (payload?.dotDotDotToken || next?.dotDotDotToken || usesArguments(fn) || isDecorated)
    return undefined;
  if (!next) return { isUsed: false, isHandedOn: false, calls: [] };
  if (!ts.isIdentifier(next.name)) return undefined;
  const uses = referencesTo(checker, next.name, fn);
  const calls = uses.flatMap((use) => {
    const call = use.parent;
    return ts.isCallExpression(call) && call.expression === use
      ? nextCall(checker, call, isKoa)
      : [];
  });
  return { isUsed: uses.length > 0, isHandedOn: uses.length > calls.length, calls };
}

function nextCall(checker: ts.TypeChecker, call: ts.CallExpression, isKoa: boolean): NextCall {
  const argument = isKoa ? undefined : call.arguments.at(0);
  return {
    ...written(call),
    argument: argument && written(argument),
    isFloating: isFloating(call),
    get payload(): ValueType | undefined {
      if (!argument) return isKoa ? undefined : valueType(checker, checker.getUndefinedType());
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
