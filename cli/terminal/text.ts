import stringWidth from 'string-width';

/** What could move the cursor, change colours, break a line or turn the text around. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
/** Measuring is slow, and all that the views draw themselves is one column wide. */
const NARROW = /^[ -~µ·›→…─-╿]*$/;

let graphemes: Intl.Segmenter | undefined;

/** Text from a trace or a source file, as one line that a terminal can only show. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) =>
      SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** In columns. Colours take none. */
export const widthOf = (text: string): number =>
  NARROW.test(text) ? text.length : stringWidth(text);

export const padEnd = (text: string, width: number): string =>
  text + ' '.repeat(Math.max(0, width - widthOf(text)));

/** Cuts the end off text that has no colours, and marks the cut. */
export const clipped = (text: string, width: number): string =>
  widthOf(text) <= width ? text : `${thatFit(charactersOf(text), width - 1).join('')}…`;

/** Like `clipped`, but keeps the end. */
export function clippedAtStart(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const kept = thatFit([...charactersOf(text)].reverse(), width - 1);
  return `…${kept.reverse().join('')}`;
}

/** Breaks text into lines at spaces. A word that is wider than a line stays whole. */
export function wrapped(text: string, width: number): string[] {
  const [first, ...words] = text.split(' ');
  const lines = [first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (widthOf(longer) > width) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  return lines;
}

function* charactersOf(text: string): Generator<string> {
  if (NARROW.test(text)) return yield* text;
  for (const { segment } of (graphemes ??= new Intl.Segmenter()).segment(text)) yield segment;
}

function thatFit(characters: Iterable<string>, room: number): string[] {
  const kept = [];
  for (const character of characters) {
    if ((room -= widthOf(character)) < 0) break;
    kept.push(character);
  }
  return kept;
}
