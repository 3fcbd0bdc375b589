import { isAbsolute, relative } from 'node:path';
import type { Outcome, SourceLocation } from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { printable } from '../terminal/text.js';

export type Paint = (text: string) => string;

/** Each outcome has a mark of its own, so that none rests on colour. */
export const OUTCOME_STYLES: Record<Outcome, { mark: string; paint: Paint }> = {
  ok: { mark: '✓', paint: colours.green },
  failed: { mark: '✗', paint: colours.red },
  threw: { mark: '!', paint: colours.red },
  again: { mark: '↻', paint: colours.yellow },
  incomplete: { mark: '◐', paint: colours.yellow },
  skipped: { mark: '○', paint: colours.dim },
  unfinished: { mark: '…', paint: colours.magenta },
};

/** In columns. A pipe or a file has none. */
export const terminalWidth = (): number | undefined => process.stdout.columns || undefined;

/** As `file:line:column`, which terminals make a link of. Short if it is under this folder. */
export function placeOf({ file, line, column }: SourceLocation): string {
  const near = isAbsolute(file) ? relative('', file) : file;
  return printable(`${near.startsWith('..') ? file : near}:${line}:${column}`);
}
