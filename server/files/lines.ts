/** Both count from 0, and `character` counts UTF-16 code units. */
export interface Position {
  line: number;
  character: number;
}

/** A stretch of a file, for readers who do not have the file's text. */
export interface Place {
  file: string;
  range: { start: Position; end: Position };
}

/** Turns offsets into lines and columns. Lines end where editors end them, so not at U+2028. */
export class Lines {
  readonly #text: string;
  readonly #starts = [0];

  constructor(text: string) {
    this.#text = text;
    for (const end of text.matchAll(/\r\n?|\n/g)) this.#starts.push(end.index + end[0].length);
  }

  positionAt(offset: number): Position {
    let [line, beyond] = [0, this.#starts.length];
    while (beyond - line > 1) {
      const middle = (line + beyond) >>> 1;
      if (this.#starts[middle] > offset) beyond = middle;
      else line = middle;
    }
    return { line, character: offset - this.#starts[line] };
  }

  offsetAt({ line, character }: Position): number {
    return this.#starts[line] + character;
  }

  rangeOf({ start, end }: { start: number; end: number }): Place['range'] {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** A line without its ending, or nothing outside the file. */
  textOf(line: number): string | undefined {
    if (line < 0 || line >= this.#starts.length) return undefined;
    return this.#text.slice(this.#starts[line], this.#starts[line + 1]).replace(/[\r\n]+$/, '');
  }
}
