import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { archivedAt } from './archives.js';

/** How a file was saved. */
export interface Encoding {
  /** `latin1` stands for any legacy code page: it maps every byte to itself and back. */
  charset: 'utf8' | 'utf16le' | 'utf16be' | 'latin1';
  bom: boolean;
}

const BOM = '\uFEFF';

function charsetOf(bytes: Buffer): Encoding['charset'] {
  const [first, second] = bytes;
  if (bytes.length % 2 === 0) {
    // Source opens with ASCII, so without a BOM a zero byte gives UTF-16 away.
    if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf16le';
    if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf16be';
  }
  return isUtf8(bytes) ? 'utf8' : 'latin1';
}

/** The text as an editor shows it, without its BOM. `encode` gives back the very same bytes. */
export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
  const charset = charsetOf(bytes);
  const whole =
    charset === 'utf16be'
      ? Buffer.from(bytes).swap16().toString('utf16le')
      : bytes.toString(charset);
  const bom = whole.startsWith(BOM);
  return { text: bom ? whole.slice(1) : whole, encoding: { charset, bom } };
}

export function encode(text: string, { charset, bom }: Encoding): Buffer {
  const whole = bom ? BOM + text : text;
  return charset === 'utf16be'
    ? Buffer.from(whole, 'utf16le').swap16()
    : Buffer.from(whole, charset);
}

/** A file's text, or nothing if it cannot be read. */
export function readText(path: string): string | undefined {
  try {
    const archived = archivedAt(path);
    return decode(archived instanceof Buffer ? archived : readFileSync(path)).text;
  } catch {
    return undefined;
  }
}
