import type { ChainError, ChainErrorCode } from '../shared/chain-error.js';
import { unknownKey } from '../shared/misuse.js';
import { isOpposite, nearest } from '../shared/nearest.js';

/** `unknownKey` for phases and policy keys, which have other names elsewhere, and opposites. */
export function unknownEventKey(
  code: ChainErrorCode,
  complaint: string,
  key: string,
  valid: readonly string[],
  synonyms?: Readonly<Record<string, string>>,
): ChainError {
  const meant = nearest(key, valid, synonyms);
  return unknownKey(code, complaint, key, valid, isOpposite(key, meant) ? '' : meant);
}
