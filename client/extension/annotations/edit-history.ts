/** One change to a document. Lines count from 0. */
export interface Edit {
  firstLine: number;
  lastLine: number;
  startsAtLineStart: boolean;
  /** Whether the change ends at the very start of `lastLine`, leaving that line's text whole. */
  endsAtLineStart: boolean;
  /** The line breaks in the new text. */
  newBreaks: number;
}

interface Entry extends Edit {
  savedAt?: number;
}

/** The edits to one open document, so that a traced line can be found after they moved it. */
export class EditHistory {
  #entries: Entry[] = [];

  add(edit: Edit): void {
    // Typing within a line moves nothing, so one unsaved entry speaks for all of it.
    const movesLines = edit.newBreaks > 0 || edit.lastLine > edit.firstLine;
    const last = this.#entries.at(-1);
    if (!last || last.savedAt !== undefined || movesLines) this.#entries.push({ ...edit });
  }

  /** The disk has had every edit so far since `time`. */
  markSaved(time: number): void {
    for (const entry of this.#entries) entry.savedAt ??= time;
  }

  /** When the last save up to `time` was. */
  savedBy(time: number): number {
    return (
      this.#entries.findLast(({ savedAt = Infinity }) => savedAt <= time)?.savedAt ?? -Infinity
    );
  }

  /** Whether the document differs from what a program that started at `time` loaded. */
  changedSince(time: number): boolean {
    return this.#since(time).length > 0;
  }

  /** Where that program's `line` is now, unless it was deleted. */
  lineNow(line: number, time: number): number | undefined {
    return this.#follow(line, time)?.line;
  }

  /** Whether that line lay among several that were replaced at once, so that other text may be there. */
  replaced(line: number, time: number): boolean {
    return this.#follow(line, time)?.replaced ?? true;
  }

  #follow(line: number, time: number) {
    let replaced = false;
    for (const edit of this.#since(time)) {
      const { firstLine, lastLine, newBreaks, endsAtLineStart } = edit;
      const linesInItsPlace = newBreaks + (edit.startsAtLineStart && endsAtLineStart ? 0 : 1);
      if (line > lastLine || (line === lastLine && endsAtLineStart)) {
        line += newBreaks - (lastLine - firstLine);
      } else if (line >= firstLine + linesInItsPlace) return undefined;
      else if (line >= firstLine && lastLine > firstLine) replaced = true;
    }
    return { line, replaced };
  }

  #since(time: number) {
    return this.#entries.filter(({ savedAt }) => savedAt === undefined || savedAt > time);
  }
}
