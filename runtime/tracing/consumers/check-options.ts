import { ChainError } from '../../shared/chain-error.js';
import { checkOptions, describe } from '../../shared/misuse.js';
import type { SubscribeOptions } from './options.js';

type Key = keyof SubscribeOptions;

const isTextList = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

export const isShare = (value: unknown): boolean =>
  typeof value === 'number' && value >= 0 && value <= 1;

const EXPECTED: Record<Key, [accepts: (value: unknown) => boolean, description: string]> = {
  values: [(value) => typeof value === 'boolean', 'true or false'],
  mask: [isTextList, 'an array of keys'],
  sample: [isShare, 'a number from 0 to 1'],
  filter: [isTextList, 'an array of names'],
};

export function checkTracingOptions(owner: string, options: SubscribeOptions, keys: Key[]): void {
  checkOptions(owner, options, keys);
  for (const key of keys) {
    const value = options[key];
    const [accepts, description] = EXPECTED[key];
    if (value === undefined || accepts(value)) continue;
    const message = `${owner}: got ${describe(value)} as '${key}'. Pass ${description}.`;
    throw new ChainError('invalid-argument', message);
  }
}

export function checkCallback(owner: string, callback: unknown): void {
  if (typeof callback === 'function') return;
  throw new ChainError('invalid-argument', `${owner}: got ${describe(callback)}. Pass a function.`);
}
