import { ChainError } from '../shared/chain-error.js';
import { describe, isClassSyntax } from '../shared/misuse.js';
import { isObject } from '../shared/thenable.js';
import type { Call } from '../shared/pipeline-definition.js';

export type Class = new () => object;

/** A class is known by its syntax or, once compiled to a function, by the method on its prototype. */
export function isClass(step: unknown, method: string): step is Class {
  const prototype: unknown = typeof step === 'function' && step.prototype;
  if (!isObject(prototype)) return false;
  return method in prototype || isClassSyntax(step);
}

/** The `method` of a step's object. `blame` names the chain and the step. */
export function handlerOf(target: unknown, method: string, blame: () => string): Call {
  const handler = isObject(target) && (target as Record<string, unknown>)[method];
  if (typeof handler === 'function') return handler as Call;
  const problem = isObject(target) ? `has no ${method}() method` : `is ${describe(target)}`;
  const cure = `Pass a function, or an object or class with ${method}().`;
  throw new ChainError('missing-handler', `${blame()} ${problem}. ${cure}`);
}
