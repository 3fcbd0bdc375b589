import { isPlainCharacter } from './byte-cursor.js';
import { DEEPEST_PREVIEW, parsed, strictText } from './fields.js';

const encoder = new TextEncoder();
const [QUOTE, COLON, COMMA, MINUS, POINT, ZERO] = encoder.encode('":,-.0');
const [OPEN_BRACE, OPEN_BRACKET] = encoder.encode('{[');
const WORDS = ['true', 'false', 'null'].map((word) => encoder.encode(word));
/** A closing brace or bracket is this far past its opening one. */
const TO_CLOSING = 2;
const UNSURE = -1;

/** Whether the bytes from `from` up to a closing brace at `to` are one JSON value, and not too deep. */
export function isPreview(bytes: Uint8Array, from: number, to: number): boolean {
  if (pastValue(bytes, from, DEEPEST_PREVIEW) === to) return true;
  const json = bytes.subarray(from, to);
  let openings = 0;
  for (let at = 0; at < json.length; at++) {
    if (json[at] === OPEN_BRACE || json[at] === OPEN_BRACKET) openings++;
  }
  return openings <= DEEPEST_PREVIEW && parsed(strictText(json) ?? '') !== undefined;
}

// Most previews are ASCII with no escapes, spaces or exponents. Such are checked without being built.
// Each function gives the index past what it checked, or `UNSURE`.

function pastValue(bytes: Uint8Array, from: number, levels: number): number {
  const first = bytes[from];
  if (first === QUOTE) return pastString(bytes, from);
  if (first === OPEN_BRACE || first === OPEN_BRACKET) return pastItems(bytes, from, levels);
  if (first === MINUS || isDigit(first)) return pastNumber(bytes, from + Number(first === MINUS));
  const word = WORDS.find((one) => one.every((byte, at) => bytes[from + at] === byte));
  return word ? from + word.length : UNSURE;
}

function pastItems(bytes: Uint8Array, from: number, levels: number): number {
  if (levels === 0) return UNSURE;
  const closing = bytes[from] + TO_CLOSING;
  if (bytes[from + 1] === closing) return from + 2;
  let at = from;
  do {
    if (bytes[from] === OPEN_BRACE) {
      at = bytes[at + 1] === QUOTE ? pastString(bytes, at + 1) : UNSURE;
      if (at === UNSURE || bytes[at] !== COLON) return UNSURE;
    }
    at = pastValue(bytes, at + 1, levels - 1);
    if (at === UNSURE) return UNSURE;
  } while (bytes[at] === COMMA);
  return bytes[at] === closing ? at + 1 : UNSURE;
}

function pastString(bytes: Uint8Array, from: number): number {
  let at = from + 1;
  for (let byte; (byte = bytes[at++]) !== QUOTE;) {
    if (!isPlainCharacter(byte)) return UNSURE;
  }
  return at;
}

function pastNumber(bytes: Uint8Array, from: number): number {
  const at = bytes[from] === ZERO ? from + 1 : pastDigits(bytes, from);
  return at !== UNSURE && bytes[at] === POINT ? pastDigits(bytes, at + 1) : at;
}

function pastDigits(bytes: Uint8Array, from: number): number {
  let at = from;
  while (isDigit(bytes[at])) at++;
  return at === from ? UNSURE : at;
}

const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;
