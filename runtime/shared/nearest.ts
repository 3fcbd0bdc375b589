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
