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
  const isCallback = given.length === 3 && typeof given[2]?.forEach === 'function';
  if (isCallback && typeof given[1] !== 'function') return [];
  return [...given].slice(count).filter((argument) => argument !== undefined);
}

/** Refuses arguments after the first `count`, which `call` would drop. */
export function refuseExtra(call: string, given: IArguments, count: number, cure: string): void {
  const extra = given.length > count ? extraArguments(given, count)[0] : undefined;
  if (extra === undefined) return;
  const problem = `${call} has no use for ${describe(extra)} as an argument.`;
  throw new ChainError('invalid-argument', `${problem} ${cure}`);
}
