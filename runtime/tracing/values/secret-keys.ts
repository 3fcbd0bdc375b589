/** Secret wherever they stand in a key. */
const SECRET_PARTS = [
  'password',
  'passwd',
  'passphrase',
  'passcode',
  'secret',
  'token',
  'authorization',
  'cookie',
  'credential',
  'apikey',
  'accesskey',
  'privatekey',
  'sessionid',
  'cardnumber',
  'cvv',
  'cvc',
];

/** Secret only as a word of their own: `db_pass` is, and `passenger` is not. */
const SECRET_WORD = /(?:^| )(?:pass|pwd|jwt|otp)(?: |$)/;

/** A key that measures secrets and holds none, such as `total_tokens` or `passwordLength`. */
const MEASURE =
  /(?:^| )tokens(?: |$)| (?:count|length|limit|total|usage|rate|size|attempts|ttl|age|ms|seconds|expiry|expires|expires (?:at|in))$/;

const KEYS_REMEMBERED = 2000;

type KeyKind = 'plain' | 'measure' | 'secret' | 'named';

/** Tells whether the value under a key must be masked. */
export type SecretTest = (key: string, value: unknown) => boolean;

const plain = (key: string): string => key.toLowerCase().replace(/[\s_.-]/g, '');

const wordsOf = (key: string): string =>
  key
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim();

/** Case and separators do not matter: `X-Api-Key` is secret. The words in `named` hide any value. */
export function secretTest(named: readonly string[]): SecretTest {
  const namedParts = named.map(plain).filter(Boolean);
  const kinds = new Map<string, KeyKind>();
  const kindOf = (key: string): KeyKind => {
    const spelling = plain(key);
    if (namedParts.some((part) => spelling.includes(part))) return 'named';
    const words = wordsOf(key);
    if (!SECRET_PARTS.some((part) => spelling.includes(part)) && !SECRET_WORD.test(words))
      return 'plain';
    return MEASURE.test(words) ? 'measure' : 'secret';
  };
  return (key, value) => {
    let kind = kinds.get(key);
    if (kind === undefined) {
      kind = kindOf(key);
      if (kinds.size === KEYS_REMEMBERED) kinds.clear();
      if (key.length < 100) kinds.set(key, kind);
    }
    if (kind === 'plain' || kind === 'named') return kind === 'named';
    const isHarmless = value == null || typeof value === 'boolean';
    return !isHarmless && !(kind === 'measure' && typeof value === 'number');
  };
}
