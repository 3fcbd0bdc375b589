import { parsed, strictText, textOf } from './fields.js';

const encoder = new TextEncoder();
const [QUOTE, BACKSLASH, ZERO, NEWLINE] = encoder.encode('"\\0\n');

const [SPACE, LAST_ASCII] = [0x20, 0x7f];
/** Up to this length, making a string from its codes is quicker than a decoder. */
const SHORT_TEXT = 200;
/** Room for the codes of a short text, by its length. */
const CODES = Array.from({ length: SHORT_TEXT + 1 }, (_, length) =>
  Array.from({ length }, () => 0),
);

/** Any number of up to this many digits is exact. */
const MOST_DIGITS = 15;

/** What a cursor gives where the bytes are not what was asked for. */
export const NOT_PLAIN = -2;

/** Text of four bytes or more, to be compared a word at a time. The last word may overlap. */
export interface Literal {
  readonly words: Int32Array;
  readonly length: number;
}

export function literalOf(text: string | Uint8Array): Literal {
  const bytes = typeof text === 'string' ? encoder.encode(text) : text;
  const { length } = bytes;
  const words = [];
  for (let from = 0; from < length; from += 4) {
    const at = Math.min(from, length - 4);
    words.push(bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24));
  }
  return { words: new Int32Array(words), length };
}

/** Whether a byte in a JSON string stands for itself. */
export const isPlainCharacter = (byte: number): boolean =>
  byte >= SPACE && byte <= LAST_ASCII && byte !== BACKSLASH;

function spells(bytes: Uint8Array, from: number, text: string): boolean {
  for (let at = text.length - 1; at >= 0; at--) {
    const byte = bytes[from + at];
    if (byte !== text.charCodeAt(at) || !isPlainCharacter(byte)) return false;
  }
  return true;
}

/** A place in whole lines of JSON. Nothing that it takes holds a line end, so it stays in its line. */
export class ByteCursor {
  bytes: Uint8Array = new Uint8Array(0);
  at = 0;
  private view = new DataView(this.bytes.buffer);

  /** The bytes must end in a line end. */
  open(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Steps over the text, if it comes next. */
  take({ words, length }: Literal): boolean {
    const { view, at } = this;
    if (at + length > this.bytes.length) return false;
    const last = words.length - 1;
    for (let word = 0; word < last; word++) {
      if (view.getInt32(at + word * 4, true) !== words[word]) return false;
    }
    if (view.getInt32(at + length - 4, true) !== words[last]) return false;
    this.at = at + length;
    return true;
  }

  /** A whole number that is not negative, or `NOT_PLAIN`. */
  number(): number {
    const { bytes, at: first } = this;
    let value = 0;
    let at = first;
    for (let digit; (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) value = value * 10 + digit;
    this.at = at;
    const digits = at - first;
    const isPlain = digits === 1 || (digits > 1 && digits <= MOST_DIGITS && bytes[first] !== ZERO);
    return isPlain ? value : NOT_PLAIN;
  }

  /** Steps over the rest of a string and its closing quote, and adds its bytes to a hash. Else `NOT_PLAIN`. */
  restOfString(hash: number): number {
    const { bytes } = this;
    let { at } = this;
    for (let byte, isEscaped = false; (byte = bytes[at++]) !== QUOTE || isEscaped;) {
      if (byte === NEWLINE) return NOT_PLAIN;
      isEscaped = byte === BACKSLASH && !isEscaped;
      hash = (hash * 31 + byte) & 0xffffff;
    }
    this.at = at;
    return hash;
  }

  /** What a string says, given where it lies between its quotes. If that is `likely`, no string is made. */
  string(from: number, to: number, likely = ''): string | typeof NOT_PLAIN {
    const { bytes } = this;
    if (likely.length === to - from && spells(bytes, from, likely)) return likely;
    const codes = CODES.at(to - from);
    if (codes) {
      let at = from;
      for (; at < to && isPlainCharacter(bytes[at]); at++) codes[at - from] = bytes[at];
      if (at === to) return String.fromCharCode.apply(null, codes);
    }
    return textOf(parsed(strictText(bytes.subarray(from - 1, to + 1)) ?? '')) ?? NOT_PLAIN;
  }
}
