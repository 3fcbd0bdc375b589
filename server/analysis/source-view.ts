import { modelOf } from './file-model.js';
import type { Edit, FileModel, Range } from './model.js';
import { isCode } from './projects/components.js';
import type { LoadedFile } from './projects/projects.js';
import { Lines, type Place } from '../files/lines.js';

/** One file at one moment: its model, and the lines of any file that the model points into. */
export class SourceView {
  readonly loaded: LoadedFile;
  readonly model: FileModel;
  readonly #lines = new Map<string, Lines>();

  constructor(loaded: LoadedFile) {
    this.loaded = loaded;
    this.model = modelOf(loaded.program, loaded.sourceFile);
  }

  /** Whether a range is in this file and holds the offset, its ends included. */
  isAt(range: Range | undefined, offset: number): boolean {
    return range?.file === this.model.file && range.start <= offset && offset <= range.end;
  }

  linesOf(file: string): Lines {
    let lines = this.#lines.get(file);
    if (!lines) this.#lines.set(file, (lines = new Lines(this.#textOf(file))));
    return lines;
  }

  rangeOf(range: Range): Place['range'] {
    return this.linesOf(range.file).rangeOf(range);
  }

  placeOf(range: Range): Place {
    return { file: range.file, range: this.rangeOf(range) };
  }

  /** Whether a place can be edited as code. The markup of a component cannot. */
  isCode({ file, range }: Place): boolean {
    const [tree, lines] = [this.loaded.program.getSourceFile(file), this.linesOf(file)];
    return !tree || isCode(tree, lines.offsetAt(range.start), lines.offsetAt(range.end));
  }

  /** The same edit, with its line ends spelled as those of its file. */
  withLineEnds({ file, start, end, text }: Edit): Edit {
    const [lineEnd = '\n'] = /\r\n?|\n/.exec(this.#textOf(file)) ?? [];
    return { file, start, end, text: text.replace(/\r?\n/g, lineEnd) };
  }

  #textOf(file: string): string {
    return this.loaded.program.getSourceFile(file)?.text ?? '';
  }
}
