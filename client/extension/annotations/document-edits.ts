import { statSync } from 'node:fs';
import { Disposable, workspace, type TextDocument } from 'vscode';
import { EditHistory } from './edit-history.js';

/** How a document stands to the version of it that a program loaded. */
export interface Drift {
  stale: boolean;
  /** Where a line of that version is now, unless it was deleted. Both count from 0. */
  lineNow(line: number): number | undefined;
}

/** Follows the edits to open files, to tell when what a trace says of them is stale. */
export class DocumentEdits {
  readonly #histories = new WeakMap<TextDocument, EditHistory>();
  readonly #listeners: Disposable;

  constructor(onEdit: (document: TextDocument) => void) {
    this.#listeners = Disposable.from(
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document.uri.scheme !== 'file' || contentChanges.length === 0) return;
        const history = this.#histories.get(document) ?? new EditHistory();
        this.#histories.set(document, history);
        for (const { range, text } of contentChanges) {
          const edit = {
            firstLine: range.start.line,
            lastLine: range.end.line,
            startsAtLineStart: range.start.character === 0,
            endsAtLineStart: range.end.character === 0,
            newBreaks: text.split('\n').length - 1,
          };
          history.add(edit, Date.now());
        }
        onEdit(document);
      }),
      workspace.onDidSaveTextDocument((saved) => this.#histories.get(saved)?.markSaved(Date.now())),
    );
  }

  driftOf(document: TextDocument, loadedAt: number): Drift {
    const history = this.#histories.get(document);
    // A change that leaves a document clean came from the disk.
    if (!document.isDirty) history?.markSaved();
    const modified = statSync(document.fileName, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return {
      stale: document.isDirty || modified > loadedAt || (history?.changedSince(loadedAt) ?? false),
      lineNow(line) {
        const now = history ? history.lineNow(line, loadedAt) : line;
        return now !== undefined && now >= 0 && now < document.lineCount ? now : undefined;
      },
    };
  }

  dispose(): void {
    this.#listeners.dispose();
  }
}
