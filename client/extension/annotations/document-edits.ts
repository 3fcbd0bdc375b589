import { statSync } from 'node:fs';
import { Disposable, workspace, type TextDocument } from 'vscode';
import { EditHistory } from './edit-history.js';
import { fitsLine } from './fitting-line.js';
import type { LineNote } from './line-notes.js';

/** How a document stands to the version of it that a program loaded. */
export interface Drift {
  stale: boolean;
  /** Programs that started from this time on loaded that version too. */
  since: number;
  /** The line, from 0, that a note on that version belongs on now, unless that is in doubt. */
  lineOf(note: LineNote): number | undefined;
}

interface Followed {
  history: EditHistory;
  /** When the file was last written before it was opened. What changed until then was not seen. */
  knownSince: number;
  writtenAt: number;
}

const modifiedAt = ({ fileName }: TextDocument): number =>
  statSync(fileName, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function unchanged(document: TextDocument): Followed {
  const writtenAt = modifiedAt(document);
  return { history: new EditHistory(), knownSince: writtenAt, writtenAt };
}

/** Follows the edits to open files, to tell where what a trace says of them belongs now. */
export class DocumentEdits {
  readonly #followed = new WeakMap<TextDocument, Followed>();
  readonly #listeners: Disposable;

  constructor(onEdit: (document: TextDocument) => void) {
    const follow = (document: TextDocument) => {
      if (document.uri.scheme === 'file') this.#followed.set(document, unchanged(document));
    };
    workspace.textDocuments.forEach(follow);
    this.#listeners = Disposable.from(
      workspace.onDidOpenTextDocument(follow),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        const history = this.#followed.get(document)?.history;
        if (!history || contentChanges.length === 0) return;
        for (const { range, text } of contentChanges) {
          const edit = {
            firstLine: range.start.line,
            lastLine: range.end.line,
            startsAtLineStart: range.start.character === 0,
            endsAtLineStart: range.end.character === 0,
            newBreaks: text.split('\n').length - 1,
          };
          history.add(edit);
        }
        onEdit(document);
      }),
      workspace.onDidSaveTextDocument((saved) => this.#markSaved(saved)),
    );
  }

  /** `loadedAt` is when the program started. */
  driftOf(document: TextDocument, loadedAt: number): Drift {
    // A change that leaves a document clean came from the disk.
    if (!document.isDirty) this.#markSaved(document);
    const modified = modifiedAt(document);
    const { history, knownSince } = this.#followed.get(document) ?? unchanged(document);
    const sawEveryChange = knownSince <= loadedAt;
    const stale = document.isDirty || modified > loadedAt || history.changedSince(loadedAt);
    const lastWrite =
      modified <= loadedAt ? modified : Math.max(knownSince, history.savedBy(loadedAt));
    return {
      stale,
      since: sawEveryChange ? lastWrite : -Infinity,
      lineOf(note) {
        const line = history.lineNow(note.line - 1, loadedAt);
        if (line === undefined || line < 0 || line >= document.lineCount) return undefined;
        // A program that ran a step after a save may have loaded either text.
        const isCertain =
          sawEveryChange &&
          history.savedBy(note.ranAt) <= loadedAt &&
          !history.replaced(note.line - 1, loadedAt);
        return !stale || isCertain || fitsLine(note, document.lineAt(line).text) ? line : undefined;
      },
    };
  }

  dispose(): void {
    this.#listeners.dispose();
  }

  /** By the disk's clock, since a watcher may restart the program before we hear of the save. */
  #markSaved(document: TextDocument) {
    const followed = this.#followed.get(document);
    const writtenAt = modifiedAt(document);
    // A document still reads as clean just after its first edit.
    if (!followed || writtenAt === followed.writtenAt) return;
    followed.writtenAt = writtenAt;
    followed.history.markSaved(writtenAt);
  }
}
