// Checks on how a method was called, for what no types stop in JavaScript.
import { ChainError } from './chain-error.js';
import { describe } from './misuse.js';

/** The error for a method that was passed as a value, and so has lost its `this`. */
export const detached = (owner: string, example: string): ChainError =>
  new ChainError(
    'invalid-argument',
    `${owner}: a method was called apart from its object. Wrap it, as in ${example}.`,
  );

/** The arguments after the first `count`. The key and collection that `forEach` and `map` add are nobody's wish. */
export function extraArguments(given: IArguments, count: number): unknown[] {
  if (given.length <= count) return [];
  const [, key, collection] = given;
  if (collection?.has?.(key) ?? (typeof key === 'number' && Array.isArray(collection))) return [];
  return [...given].slice(count).filter((argument) => argument !== undefined);
}

/** Refuses arguments after the first `count`, which `call` would drop. */
export function refuseExtra(call: string, given: IArguments, count: number, cure: string): void {
  const extra = extraArguments(given, count)[0];
  if (extra === undefined) return;
  const problem = `${call} got ${describe(extra)} too.`;
  throw new ChainError('invalid-argument', `${problem} ${cure}`);
}
