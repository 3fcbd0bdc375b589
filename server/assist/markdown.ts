const longestTicksIn = (text: string): number =>
  (text.match(/`+/g) ?? []).reduce((most, ticks) => Math.max(most, ticks.length), 0);

/** Users' text inside a line of Markdown. Nothing in it can become a link or markup. */
export function code(text: string): string {
  const ticks = '`'.repeat(longestTicksIn(text) + 1);
  const padding = ticks.length > 1 ? ' ' : '';
  return `${ticks}${padding}${text.replace(/\s+/g, ' ')}${padding}${ticks}`;
}

/** The same, as a highlighted block. */
export function codeBlock(text: string): string {
  const fence = '`'.repeat(Math.max(3, longestTicksIn(text) + 1));
  return `${fence}typescript\n${text}\n${fence}`;
}

/** Text on one line, cut to a length. */
export function shortened(text: string, length: number): string {
  const line = text.replace(/\s+/g, ' ');
  return line.length > length ? `${line.slice(0, length - 1).replace(/\p{Cs}$/u, '')}…` : line;
}
