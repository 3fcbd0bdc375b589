import type { Lines, Place } from '../../server/files/lines.js';
import { colours } from '../terminal/colours.js';
import { clipped, printable, widthOf } from '../terminal/text.js';

const WIDEST = 100;
/** How much of a long line is shown before the squiggle. */
const LEAD = 30;

const shown = (source: string): string => printable(source.replaceAll('\t', '  '));

/** The first line of a range with a squiggle under it, below the line before it. */
export function codeFrame(
  lines: Lines,
  { start, end }: Place['range'],
  paint: (text: string) => string,
): string[] {
  const text = lines.textOf(start.line) ?? '';
  const stop = end.line === start.line ? end.character : text.length;
  const from = stop > WIDEST ? Math.max(0, start.character - LEAD) : 0;
  const lead =
    (from > 0 ? '…' : '') + shown(text.slice(from, start.character).replace(/^\p{Cs}/u, ''));
  const marked = clipped(
    shown(text.slice(start.character, stop)),
    WIDEST - Math.min(widthOf(lead), WIDEST - LEAD),
  );
  const source = clipped(
    lead + shown(text.slice(start.character)),
    Math.max(WIDEST, widthOf(lead + marked)),
  );

  const gutter = (label: number | '') =>
    colours.dim(`${String(label).padStart(String(start.line + 1).length)} │`);
  const above = from === 0 ? lines.textOf(start.line - 1)?.trimEnd() : undefined;
  return [
    ...(above ? [`${gutter(start.line)} ${colours.dim(clipped(shown(above), WIDEST))}`] : []),
    `${gutter(start.line + 1)} ${source}`,
    `${gutter('')} ${' '.repeat(widthOf(lead))}${paint('~'.repeat(widthOf(marked) || 1))}`,
  ];
}
