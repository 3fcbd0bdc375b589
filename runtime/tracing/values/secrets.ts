const USUAL_SECRETS = [
  'password',
  'passwd',
  'passphrase',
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

const KEYS_REMEMBERED = 2000;

const plain = (key: string): string => key.toLowerCase().replace(/[\s_.-]/g, '');

/** Tells whether a key holds a secret word, whatever its case and separators: `X-Api-Key` does. */
export function secretKeyTest(more: readonly string[]): (key: string) => boolean {
  const words = [...USUAL_SECRETS, ...more.map(plain).filter(Boolean)];
  const verdicts = new Map<string, boolean>();
  return (key) => {
    let verdict = verdicts.get(key);
    if (verdict === undefined) {
      const spelling = plain(key);
      verdict = words.some((word) => spelling.includes(word));
      if (verdicts.size === KEYS_REMEMBERED) verdicts.clear();
      if (key.length < 100) verdicts.set(key, verdict);
    }
    return verdict;
  };
}
