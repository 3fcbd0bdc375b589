import { expect } from 'vitest';
import { ChainError } from '../../runtime/index.js';

export function thrownBy(work) {
  try {
    work();
  } catch (thrown) {
    return thrown;
  }
  throw new Error('Nothing was thrown.');
}

/** Expects a `ChainError` with this code, whose message holds each of `words`. */
export function expectMisuse(work, code, ...words) {
  const error = thrownBy(work);
  expect(error).toBeInstanceOf(ChainError);
  expect(error.code).toBe(code);
  for (const word of words) expect(error.message).toContain(word);
}

/** Like a query builder: not a promise, and each call of `then` would run the query again. */
export function lazyQuery(value) {
  const query = {
    runs: 0,
    then(resolve) {
      query.runs++;
      resolve(value);
    },
  };
  return query;
}

export const FALSY_PAYLOADS = [null, undefined, 0, '', false];
