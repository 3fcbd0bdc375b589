const LINE_END = /\r\n?|[\n\u2028\u2029]/;
/** What webpack adds to a line or takes from it, as it rewrites imports and exports. */
const REWRITTEN = /\/\*.*?\*\/|\(0,|[\w$]*__WEBPACK_\w+__|\b(?:export|default)\b/g;
const WORD = /[\p{L}\p{N}_$]+/gu;

const linesOf = (text: string): string[] => text.replace(/^\uFEFF/, '').split(LINE_END);
const wordsOf = (line: string): string[] => line.replace(REWRITTEN, ' ').match(WORD) ?? [];

/** Finds the lines of a rewritten text in its original, by their words. In doubt, it finds none. */
export class LineMatch {
  readonly isSame: boolean;
  private readonly lines: string[];
  private readonly originals: string[];
  /** By line: how many lines further on it is in the original. */
  private readonly shifts: (number | undefined)[] = [];

  constructor(text: string, original: string) {
    this.lines = linesOf(text);
    this.originals = linesOf(original);
    this.isSame = this.lines.join('\n') === this.originals.join('\n');
    const inOriginal = linesByWords(this.originals);
    for (const [words, lines] of linesByWords(this.lines)) {
      const twins = inOriginal.get(words);
      if (twins?.length !== lines.length) continue;
      lines.forEach((line, nth) => (this.shifts[line] = twins[nth] - line));
    }
  }

  /** How many lines were found. */
  get likeness(): number {
    return this.shifts.filter(isKnown).length;
  }

  /** Positions count from 0. */
  inOriginal(line: number, column: number): { line: number; column: number } | undefined {
    const shift = this.shifts[line] ?? this.shiftOfNeighbours(line);
    if (shift === undefined) return undefined;
    const original = this.originals[line + shift];
    return { line: line + shift, column: columnIn(original, this.lines[line], column) };
  }

  /** A line that was changed is placed if it has a word left, and the lines round it moved alike. */
  private shiftOfNeighbours(line: number): number | undefined {
    const above = this.shifts.slice(0, line).findLast(isKnown);
    const below = this.shifts.slice(line).find(isKnown);
    const shift = above ?? below;
    if (shift === undefined || (below ?? shift) !== shift) return undefined;
    const words = wordsOf(this.originals[line + shift] ?? '');
    const kept = wordsOf(this.lines[line] ?? '').filter((word) => words.includes(word));
    // With a neighbour on one side only, most of its words must be left.
    const needed = above === below ? 1 : Math.max(1, words.length / 2);
    return kept.length >= needed ? shift : undefined;
  }
}

const isKnown = (shift: number | undefined): boolean => shift !== undefined;

function linesByWords(lines: string[]): Map<string, number[]> {
  const byWords = new Map<string, number[]>();
  lines.forEach((text, line) => {
    const words = wordsOf(text).join(' ');
    if (words && !byWords.get(words)?.push(line)) byWords.set(words, [line]);
  });
  return byWords;
}

/** Exact if the line is unchanged before the column or after it, and otherwise where the line begins. */
function columnIn(original: string, rewritten: string, column: number): number {
  if (original.startsWith(rewritten.slice(0, column))) return column;
  const rest = rewritten.slice(column);
  return original.endsWith(rest) ? original.length - rest.length : original.search(/\S|$/);
}
