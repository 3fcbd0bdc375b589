/** Drops what spellings of one key differ in: `ON_MID`, `onMid` and `Mid` all give `mid`. */
const plain = (key: string): string => key.replace(/^on(?=[A-Z_])|^ON_|[_-]/g, '').toLowerCase();

/** How many letters must be added, dropped or changed, whatever the case and separators. */
export function spellingDistance(from: string, to: string): number {
  const target = plain(to);
  let row = Array.from({ length: target.length + 1 }, (_, index) => index);
  for (const letter of plain(from)) {
    const above = row;
    row = [above[0] + 1];
    for (let index = 0; index < target.length; index++) {
      const change = above[index] + (letter === target[index] ? 0 : 1);
      row.push(Math.min(change, above[index + 1] + 1, row[index] + 1));
    }
  }
  return row[target.length];
}

/** Whether `key` says the reverse of `meant`, as `complete` does of `incomplete`, or `stopOnFailure` of `jumpOnFailure`. */
export function isOpposite(key: string, meant: string): boolean {
  const [said, word] = [plain(key), plain(meant)];
  const negates = (one: string, other: string): boolean =>
    one !== other && one.replace(/^(in|un|not?)/, '') === other;
  const stops = /^(stop|break|halt|abort|bail)/.test(said) && /^(jump|keep)/.test(word);
  return stops || negates(said, word) || negates(word, said);
}

/** The candidate most like `key`, however far off. `candidates` must not be empty. */
export function nearest<Key extends string>(
  key: string,
  candidates: readonly Key[],
  synonyms: Readonly<Record<string, Key>> = {},
): Key {
  const best = [...candidates, ...Object.keys(synonyms)].reduce((one, other) =>
    spellingDistance(key, other) < spellingDistance(key, one) ? other : one,
  );
  return Object.hasOwn(synonyms, best) ? synonyms[best] : (best as Key);
}
