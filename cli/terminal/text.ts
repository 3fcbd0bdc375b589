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

export const padStart = (text: string, width: number): string =>
  ' '.repeat(Math.max(0, width - widthOf(text))) + text;

/** Cuts text that has no colours, and marks the cut. */
export function clipped(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let kept = '';
  let room = width - 1;
  for (const { segment } of (graphemes ??= new Intl.Segmenter()).segment(text)) {
    if ((room -= widthOf(segment)) < 0) break;
    kept += segment;
  }
  return `${kept}…`;
}
