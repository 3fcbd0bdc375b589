import { ChainError, type ChainErrorCode } from './chain-error.js';
import { isOpposite, nearest } from './nearest.js';
import { isThenable } from './thenable.js';

/** Names a wrong value in a message, without quoting data that may be private. */
export function describe(value: unknown): string {
  if (value == null || typeof value === 'boolean' || typeof value === 'number') return `${value}`;
  if (Array.isArray(value)) return 'an array';
  if (isThenable(value)) return 'a promise';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** Whether a function was written with `class`, and so cannot be called. */
export const isClassSyntax = (step: unknown): boolean =>
  /^class\b/.test(Function.prototype.toString.call(step));

/** The error for a key that is not one of `valid`, with the nearest one that is. */
export function unknownKey(
  code: ChainErrorCode,
  complaint: string,
  key: string,
  valid: readonly string[],
  synonyms?: Readonly<Record<string, string>>,
): ChainError {
  const meant = nearest(key, valid, synonyms);
  const guess = isOpposite(key, meant) ? '' : ` Did you mean '${meant}'?`;
  return new ChainError(code, `${complaint} '${key}'.${guess} Valid: ${valid.join(', ')}.`);
}

/** A mistyped option would otherwise do nothing, silently. */
export function checkOptions(owner: string, options: unknown, valid: readonly string[]): void {
  if (typeof options !== 'object' || !options || Array.isArray(options)) {
    const cure = `Pass { ${valid.join(', ')} }.`;
    throw new ChainError(
      'invalid-argument',
      `${owner}: got ${describe(options)} as options. ${cure}`,
    );
  }
  for (const key in options) {
    if (!valid.includes(key))
      throw unknownKey('unknown-option', `${owner}: unknown option`, key, valid);
  }
}

/** The error for a promise that nothing will await. It stands in for the promise's own rejection. */
export function refusePromise(promise: unknown, code: ChainErrorCode, message: string): ChainError {
  if (promise instanceof Promise) promise.catch(() => {});
  return new ChainError(code, message);
}
