/** Anything that is awaited as a promise. */
export interface Thenable {
  then(...handlers: never[]): unknown;
}

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' ? value !== null : typeof value === 'function';

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof (value as Partial<Thenable>).then === 'function';
