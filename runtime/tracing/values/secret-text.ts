import { clip } from './clip.js';
import type { SecretTest } from './secret-keys.js';

/** What stands where a secret was. */
export const MASKED = '[Masked]';

/** How far past the cut a text is searched, so that a secret which lies across it is still known. */
const LOOKAHEAD = 1000;

const MAY_HOLD_SECRET = /[=:]|%3D|bearer |basic |eyJ|-----/i;

/** Secrets that are known by their look. What each pattern captures is kept. */
const SHAPES = [
  // A password may hold `@` or `/`, but `host:8080/@name` has none.
  /(:\/\/[^\s:/@]{0,200}:)(?!\d+[/?#])[^\s"'`]{1,300}(?=@[\w[])/g,
  /(:\/\/)[\w-]{20,300}(?=@)/g,
  /\b(bearer )(?!(?:tokens?|auth\w*|scheme|realm|is|of|or|and)\b)[\w.~+/-]+=*/gi,
  /\b(Basic )(?![A-Z]?[a-z]+\b(?!=))[A-Za-z\d+/]{6,}=*/g,
  /\b()eyJ[\w-]{4,}\.[\w.-]{4,}/g,
  /(-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----)[^-]*/g,
];

/** A key and what joins it to its value, in JSON, a query, a header, a log line or a shell. */
const KEY = /([A-Za-z_][\w.[\]-]{0,63})(\\*["']?) {0,4}(=>|=|%3D|:(?!\/\/)) {0,4}/gi;

const QUOTED = /^(\\*["'])(?:(?!\1)(?:\\.|[^\\]))*/s;
const TO_LINE_END = /^[^\r\n"'`]*/;
const AFTER_EQUALS = /^(?:(?!%26)[^\s&;"'`])*/;
const AFTER_COLON = /^[^\s,;}"'`]*/;

/** Harmless as the key of an object, but in a query these sign or unlock the request. */
const SECRET_IN_QUERY = /^(?:key|auth|sig|(?:.*-)?signature)$/i;

/** Masks the secrets in `text`, and cuts it at `limit`. */
export function safeText(text: string, limit: number, isSecret: SecretTest): string {
  let searched = text.length > limit + LOOKAHEAD ? text.slice(0, limit + LOOKAHEAD) : text;
  const unsearched = text.length - searched.length;
  if (MAY_HOLD_SECRET.test(searched)) {
    searched = maskValues(searched, isSecret);
    for (const shape of SHAPES) searched = searched.replace(shape, `$1${MASKED}`);
  }
  return clip(searched, limit, unsearched);
}

function maskValues(text: string, isSecret: SecretTest): string {
  let masked = '';
  let copied = 0;
  KEY.lastIndex = 0;
  for (let found; (found = KEY.exec(text));) {
    const [, written, , joiner] = found;
    // `token.js:12` is a place, and `TokenError: expired` is a heading.
    const key = joiner === ':' ? written.slice(written.lastIndexOf('.') + 1) : written;
    const isInQuery = /[?&]/.test(text[found.index - 1] ?? '') && SECRET_IN_QUERY.test(key);
    if (!isInQuery && (!isSecret(key, '') || /(?:Error|Exception)$/.test(key))) continue;
    const [start, end] = valueAt(text, KEY.lastIndex, key, joiner);
    if (start === end || (!isInQuery && !isSecret(key, literal(text.slice(start, end))))) continue;
    masked += text.slice(copied, start) + MASKED;
    KEY.lastIndex = copied = end;
  }
  return masked + text.slice(copied);
}

/** Where the value that begins at `at` lies, without its quotes. */
function valueAt(text: string, at: number, key: string, joiner: string): [number, number] {
  const rest = text.slice(at);
  const quoted = QUOTED.exec(rest);
  if (quoted) return [at + quoted[1].length, at + quoted[0].length];
  if (/^[[{]/.test(rest)) return [at, at + bracketedLength(rest)];
  const isHeader = joiner === ':' && /(?:authorization|cookie)$/i.test(key);
  const scheme = /^(?:bearer|basic) /i.exec(rest)?.[0].length ?? 0;
  const bare = isHeader ? TO_LINE_END : joiner === ':' ? AFTER_COLON : AFTER_EQUALS;
  return [at, at + scheme + bare.exec(rest.slice(scheme))![0].length];
}

function bracketedLength(text: string): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:\\.|[^"\\])*"|[[\]{}]/g)) {
    if (token.length === 1) depth += token === '[' || token === '{' ? 1 : -1;
    if (depth === 0) return index + 1;
  }
  return text.length;
}

function literal(text: string): unknown {
  if (/^(?:true|false|null|undefined)$/.test(text)) return null;
  return /^[\d.]+,?$/.test(text) ? 0 : text;
}
