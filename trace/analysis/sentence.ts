/** A stretch of a sentence. `code` is a name from the program, and `span` is what it names. */
export interface SentencePart {
  text: string;
  code?: true;
  span?: number;
}

/** One sentence on how a chain or a run went. */
export interface Explanation {
  parts: SentencePart[];
  /** The parts as one string, with code in backticks. */
  text: string;
  /** The step to look at first, or `NONE`. */
  culprit: number;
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

/** Closes a sentence. */
export function explained(words: Words, culprit: number): Explanation {
  const parts: SentencePart[] = [];
  for (const word of [...words, '.']) {
    const last = parts.at(-1);
    if (typeof word !== 'string') parts.push(word);
    else if (last && !last.code) last.text += word;
    else if (word) parts.push({ text: word });
  }
  const text = parts.map((part) => (part.code ? `\`${part.text}\`` : part.text)).join('');
  return { parts, text, culprit };
}
