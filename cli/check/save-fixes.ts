import { readFileSync, writeFileSync } from 'node:fs';
import { decode, encode } from '../../server/files/encoding.js';
import { causeOf, CommandError } from '../terminal/exit.js';
import { shownPath } from './targets.js';

/** Writes a file's fixed text the way that the file was saved: same encoding, same BOM. */
export function saveFixes(file: string, checkedText: string, fixedText: string): void {
  try {
    const { text, encoding } = decode(readFileSync(file));
    if (text !== checkedText) throw new Error('it changed while it was being checked');
    const bytes = encode(fixedText, encoding);
    if (decode(bytes).text !== fixedText) throw new Error('its encoding cannot hold the fix');
    // In place, so that its mode, its owner and links to it stay.
    writeFileSync(file, bytes);
  } catch (error) {
    throw new CommandError(`Cannot fix ${shownPath(file)}: ${causeOf(error)}.`);
  }
}
