// A file can hold anything, so each field is checked as it is taken.
import type { SpanError } from '../../runtime/tracing/span.js';

export type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const fieldsOf = (value: unknown): Fields => (isFields(value) ? value : {});

export const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;

/** A number that sums and differences stay finite with. */
export const isNumber = (value: unknown): value is number =>
  typeof value === 'number' && Math.abs(value) < 1e21;

/** A number, or text that spells one: some formats and some tools write every value as text. */
export function numberOf(value: unknown): number | undefined {
  const isSpelled = typeof value === 'string' && /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(value);
  const number = isSpelled ? Number(value) : value;
  return isNumber(number) ? number : undefined;
}

export const isCount = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0;

export const countOf = (value: unknown): number | undefined => (isCount(value) ? value : undefined);

export const attemptOf = (value: unknown): number =>
  isCount(value) && value > 1 && value < 2 ** 31 ? value : 1;

export const delayOf = (value: unknown): number => (isNumber(value) && value > 0 ? value : 0);

/** Deeper than the runtime writes. */
const DEEPEST_CAUSE = 16;

/** What was thrown, with its causes down to a depth that any code can recurse over. */
export function errorOf(value: unknown, levels = DEEPEST_CAUSE): SpanError | undefined {
  if (!value || levels === 0) return undefined;
  const { name, message, stack, code, cause, errors } = fieldsOf(value);
  const inner = Array.isArray(errors)
    ? errors.flatMap((one) => errorOf(one, levels - 1) ?? [])
    : [];
  return {
    name: textOf(name) ?? 'Error',
    message: textOf(message) ?? '',
    stack: textOf(stack),
    code: isNumber(code) ? String(code) : textOf(code),
    cause: errorOf(cause, levels - 1),
    errors: inner.length > 0 ? inner : undefined,
  };
}

/** `undefined` if the text is not JSON. */
export function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Far deeper than the runtime writes, and shallow enough for any code to recurse over a preview. */
export const DEEPEST_PREVIEW = 64;

/** A replacer for `JSON.stringify` would recurse, so this cuts first. */
export function cutToDepth(value: unknown, levels = DEEPEST_PREVIEW): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (levels === 0) return '[…]';
  if (Array.isArray(value)) return value.map((item) => cutToDepth(item, levels - 1));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, cutToDepth(item, levels - 1)]),
  );
}

const strictDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** `undefined` if the bytes are not UTF-8. */
export function strictText(bytes: Uint8Array): string | undefined {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return undefined;
  }
}
