import { isShare } from '../../tracing/consumers/check-options.js';
import { warn } from './warn.js';

const DEFAULT_MAX_SIZE = 2e9;
const SIZE_UNITS: Record<string, number> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };

/** A variable's value. One that `parse` refuses is ignored with a warning: the program must go on. */
function read<Value>(
  name: string,
  expected: string,
  parse: (text: string) => Value | undefined,
): Value | undefined {
  const text = process.env[name]?.trim();
  if (!text) return undefined;
  const value = parse(text);
  if (value === undefined) warn(`${name}=${JSON.stringify(text)} is ignored. Give ${expected}.`);
  return value;
}

const readList = (name: string): string[] =>
  (process.env[name] ?? '')
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

export const readMask = (): string[] => readList('CHAINSCOPE_MASK');

export const readFilter = (): string[] => readList('CHAINSCOPE_FILTER');

export const readValues = (): boolean | undefined =>
  read('CHAINSCOPE_VALUES', '1 or 0', (text) =>
    /^(?:1|0|true|false)$/i.test(text) ? /^[1t]/i.test(text) : undefined,
  );

export const readSample = (): number | undefined =>
  read('CHAINSCOPE_SAMPLE', 'a number from 0 to 1', (text) =>
    isShare(Number(text)) ? Number(text) : undefined,
  );

/** In bytes. */
export const readMaxSize = (): number =>
  read('CHAINSCOPE_MAX_SIZE', 'a size such as 500MB', (text) => {
    const [, amount, unit] = /^(\d+(?:\.\d+)?)\s*([kmg]?)b?$/.exec(text.toLowerCase()) ?? [];
    return Number(amount) > 0 ? Number(amount) * SIZE_UNITS[unit] : undefined;
  }) ?? DEFAULT_MAX_SIZE;
