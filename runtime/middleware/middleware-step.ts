import { ChainError } from '../shared/chain-error.js';
import { describe, refusePromise } from '../shared/misuse.js';
import {
  definitionOf,
  titleOf,
  type Call,
  type Definition,
  type Step,
} from '../shared/pipeline-definition.js';
import { handlerOf, isClass } from '../pipeline/handler.js';
import { nestedMiddleware } from '../pipeline/stage-step.js';
import { stepName, unwrap } from '../shared/step-name.js';
import { isObject, isThenable } from '../shared/thenable.js';
import type { Container } from './middleware.js';

/** What a list's middleware is resolved by. It applies to that list only. */
export interface ListSettings {
  readonly name: string | undefined;
  readonly isAsync: boolean;
  readonly method: string;
  readonly container: Container | undefined;
}

export function blameMiddleware(
  { name }: ListSettings,
  given: unknown,
  index: number,
): () => string {
  return () =>
    `${titleOf(name)}: ${typeof given === 'string' ? `'${given}'` : stepName(given, 'middleware', index)}`;
}

/** Refuses what no later `via` or `withContainer` could make a middleware. */
export function checkMiddleware(list: ListSettings, given: unknown, blame: () => string): void {
  if (typeof given !== 'string' && !isObject(given)) handlerOf(given, list.method, blame);
  const kind = definitionOf(given)?.kind;
  if (kind === 'middleware' && list.isAsync) {
    const problem = 'is a MiddlewarePipeline, whose middleware would get a promise from next()';
    throw new ChainError(
      'sync-pipeline-in-async',
      `${blame()} ${problem}. Make it an AsyncMiddlewarePipeline.`,
    );
  }
  if (kind === 'async-middleware' && !list.isAsync)
    throw new ChainError('async-hook-in-sync-run', needsAsync(blame));
}

const needsAsync = (blame: () => string): string =>
  `${blame()} gives a promise, which MiddlewarePipeline cannot wait for. Use AsyncMiddlewarePipeline.`;

/** Makes any form of middleware a plain function. Classes and strings are resolved when it is called. */
export function middlewareStep(list: ListSettings, given: unknown, index: number): Step {
  const middleware = unwrap(given);
  const blame = blameMiddleware(list, given, index);
  const { method, container } = list;

  if (typeof middleware === 'string') {
    if (!container) {
      const cure = 'Pass { container }, or call withContainer().';
      throw new ChainError(
        'missing-container',
        `${blame()} is a name, and nothing can resolve it. ${cure}`,
      );
    }
    const [token, args] = parseToken(middleware);
    return {
      given,
      call: (payload, ...rest) => resolve(list, token, blame)(payload, ...rest, ...args),
    };
  }
  if (isClass(middleware, method) || isClass(middleware, 'handle')) {
    const make = container
      ? () => resolve(list, middleware, blame)
      : () => callOf(list, new middleware(), blame);
    return { given, method, call: (...args) => make()(...args) };
  }
  const call = callOf(list, middleware, blame);
  if (typeof middleware === 'function' || definitionOf(middleware)) return { given, call };
  // Looked up anew on each run, so that a method that is replaced or spied on is the one called.
  return {
    given,
    method,
    call: (...args) => handlerOf(middleware, method, blame).apply(middleware, args),
  };
}

function parseToken(text: string): [token: string, args: string[]] {
  const colon = text.indexOf(':');
  if (colon < 0) return [text, []];
  const args = text.slice(colon + 1);
  return [text.slice(0, colon), args ? args.split(',') : []];
}

function resolve(
  list: ListSettings,
  token: Parameters<Container['get']>[0],
  blame: () => string,
): Call {
  const found = unwrap(list.container?.get(token));
  if (!isObject(found) || isThenable(found)) {
    throw new ChainError(
      'unresolved-middleware',
      `${blame()} is ${describe(found)} in the container. Register a middleware for it.`,
    );
  }
  checkMiddleware(list, found, blame);
  return callOf(list, isClass(found, list.method) ? new found() : found, blame);
}

function callOf({ method, isAsync }: ListSettings, target: unknown, blame: () => string): Call {
  const nested = definitionOf(target);
  if (nested)
    return isAsync || nested.kind !== 'stages'
      ? nestedMiddleware(nested)
      : transformAtOnce(nested, blame);
  if (typeof target === 'function') return target as Call;
  // `bind` adds no stack frame, and middleware nests on the stack.
  return handlerOf(target, method, blame).bind(target);
}

/** Refuses a promise before `next` is hung on it: the rest of the list must not run after the error. */
function transformAtOnce(nested: Definition, blame: () => string): Call {
  return (payload, next) => {
    const output = notPromise(nested.runNested(payload), blame);
    return next ? (next as Call)(output) : output;
  };
}

export function notPromise(output: unknown, blame: () => string): unknown {
  if (isThenable(output)) throw refusePromise(output, 'async-hook-in-sync-run', needsAsync(blame));
  return output;
}
