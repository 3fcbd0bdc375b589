import { ownValue, type IsProxy } from './inert.js';

const MOST_GROUPS = 40;

/** The number in an object of decimal.js, big.js or bignumber.js, which hold a sign, an exponent and digits. */
export function decimalText(value: object, isProxy: IsProxy): string | undefined {
  const sign = ownValue(value, 's');
  if (sign !== 1 && sign !== -1) return undefined;
  const exponent = ownValue(value, 'e');
  const groups = ownValue(value, 'd') ?? ownValue(value, 'c');
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (!prototype || isProxy(prototype) || !Object.hasOwn(prototype, 'toFixed')) return undefined;
  if (typeof exponent !== 'number' || !Array.isArray(groups) || isProxy(groups)) return undefined;

  const isBigNumber = Object.hasOwn(prototype, '_isBigNumber');
  const width = Object.hasOwn(value, 'd') ? 7 : isBigNumber ? 14 : 1;
  let digits = '';
  for (let index = 0; index < Math.min(groups.length, MOST_GROUPS); index++) {
    const group = ownValue(groups, index);
    if (typeof group !== 'number') return undefined;
    digits += String(group).padStart(index === 0 ? 0 : width, '0');
  }
  const cut = groups.length > MOST_GROUPS ? '…' : '';
  return `${sign < 0 ? '-' : ''}${withPoint(digits.replace(/(?<=.)0+$/, '') + cut, exponent)}`;
}

function withPoint(digits: string, exponent: number): string {
  const join = (whole: string, fraction: string): string =>
    fraction ? `${whole}.${fraction}` : whole;
  if (exponent < -7 || exponent > 20) return `${join(digits[0], digits.slice(1))}e${exponent}`;
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${digits}`;
  return join(digits.slice(0, exponent + 1).padEnd(exponent + 1, '0'), digits.slice(exponent + 1));
}
