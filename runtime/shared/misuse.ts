import { ChainError, type ChainErrorCode } from './chain-error.js';
import { nearest } from './nearest.js';
import { isThenable } from './thenable.js';

/** Names a wrong value in a message, without quoting data that may be private. */
export function describe(value: unknown): string {
  if (value == null || typeof value === 'boolean' || typeof value === 'number') return `${value}`;
  if (Array.isArray(value)) return 'an array';
  if (isThenable(value)) return 'a promise';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** Whether a function was written with `class`, and so cannot be called. */
export function isClassSyntax(step: unknown): boolean {
  // No regular expression: this runs after a stack overflow too, where compiling one fails.
  const text = Function.prototype.toString.call(step);
  return text.startsWith('class') && ' {/\n\r\t'.includes(text[5]);
}

/** The error for a key that is not one of `valid`, with the one that may be `meant`. */
export function unknownKey(
  code: ChainErrorCode,
  complaint: string,
  key: string,
  valid: readonly string[],
  meant = nearest(key, valid),
): ChainError {
  const guess = meant && ` Did you mean '${meant}'?`;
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
