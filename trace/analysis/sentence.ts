/** A stretch of a sentence. `code` is a name from the program, and `span` is what it names. */
export interface SentencePart {
  text: string;
  code?: true;
  span?: number;
}

/** Parts in the making: a string is plain text. */
export type Words = (string | SentencePart)[];

export const code = (text: string, span?: number): SentencePart =>
  span === undefined ? { text, code: true } : { text, code: true, span };

/** A recorded reason marks its names with backticks. */
export const fromBackticks = (text: string): Words =>
  text.split('`').map((piece, at) => (at % 2 === 1 ? code(piece) : piece));

/** As in "a, b and c". */
export function listed(items: Words): Words {
  return items.flatMap((item, at) =>
    at === 0 ? [item] : [at === items.length - 1 ? ' and ' : ', ', item],
  );
}

export function toParts(words: Words): SentencePart[] {
  const parts: SentencePart[] = [];
  for (const word of words) {
    const last = parts.at(-1);
    if (typeof word !== 'string') parts.push(word);
    else if (last && !last.code) last.text += word;
    else if (word) parts.push({ text: word });
  }
  return parts;
}
