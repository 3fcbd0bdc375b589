import {
  CodeLens,
  Disposable,
  EventEmitter,
  languages,
  ThemeColor,
  window,
  type DecorationOptions,
  type TextDocument,
  type TextEditor,
} from 'vscode';
import type { Outcome } from '../../../trace/index.js';
import type { HostMessage } from '../../messages.js';
import { callback } from '../callback-command.js';
import { SOURCE_DOCUMENTS } from '../language/languages.js';
import { withoutIcons } from '../plain-text.js';
import type { Session } from '../sessions/session.js';
import { isOn, onSettingsChange } from '../settings.js';
import { segmentsOf } from '../sources/source-paths.js';
import { DocumentEdits } from './document-edits.js';
import type { LatestTrace } from './latest-trace.js';
import { shortened, type LineNote } from './line-notes.js';

const QUIET = 'editorCodeLens.foreground';
const COLORS: Partial<Record<Outcome, string>> = {
  failed: 'editorError.foreground',
  threw: 'editorError.foreground',
  again: 'editorWarning.foreground',
  incomplete: 'editorWarning.foreground',
};

type ShowInTimeline = (session: Session, message: HostMessage) => void;

/** What the latest trace says of the code: a lens above each chain, an outcome beside each step. */
export class Annotations {
  readonly #latest: LatestTrace;
  readonly #showInTimeline: ShowInTimeline;
  readonly #lensesChanged = new EventEmitter<void>();
  readonly #outcome = window.createTextEditorDecorationType({ after: { margin: '0 0 0 2em' } });
  readonly #edits = new DocumentEdits((document) => this.#decorateEditors(document));
  readonly #disposable: Disposable;

  constructor(latest: LatestTrace, showInTimeline: ShowInTimeline) {
    this.#latest = latest;
    this.#showInTimeline = showInTimeline;
    const refresh = () => {
      this.#lensesChanged.fire();
      this.#decorateEditors();
    };
    this.#disposable = Disposable.from(
      this.#lensesChanged,
      this.#outcome,
      this.#edits,
      latest.onDidChange(refresh),
      onSettingsChange(refresh),
      window.onDidChangeVisibleTextEditors(() => this.#decorateEditors()),
      languages.registerCodeLensProvider(SOURCE_DOCUMENTS, {
        onDidChangeCodeLenses: this.#lensesChanged.event,
        provideCodeLenses: (document) => (isOn('codeLens') ? this.#lenses(document) : []),
      }),
    );
  }

  dispose(): void {
    this.#disposable.dispose();
  }

  /** The notes of one sort, by the line that they are on now. */
  async #linesOf<Of extends LineNote['of']>(document: TextDocument, of: Of) {
    const traced = await this.#latest.notesOn(document);
    if (!traced) return [];
    const drift = this.#edits.driftOf(document, traced.loadedAt);
    const lines = new Map<number, (LineNote & { of: Of })[]>();
    for (const note of traced.notes(of, drift.since).toSorted((a, b) => a.column - b.column)) {
      const line = drift.lineOf(note);
      if (line !== undefined)
        lines.set(line, [...(lines.get(line) ?? []), note as LineNote & { of: Of }]);
    }
    return [...lines].map(([line, notes]) => {
      const texts = notes.map(({ name, text }) =>
        notes.length > 1 ? `${shortened(name)} ${text}` : text,
      );
      const text = texts.join('  |  ') + (drift.stale ? ' (stale)' : '');
      return { range: document.lineAt(line).range, notes, text, stale: drift.stale };
    });
  }

  async #lenses(document: TextDocument) {
    const { session } = this.#latest;
    if (!session) return [];
    return (await this.#linesOf(document, 'chain')).map(({ range, notes, text, stale }) => {
      const [{ file, line }] = notes;
      const label = `${segmentsOf(file).at(-1)}:${line}`;
      const filter = { type: 'filter', label, file, firstLine: line, lastLine: line } as const;
      const command = callback(withoutIcons(text), () => this.#showInTimeline(session, filter));
      const tooltip = `Show these runs in the timeline.${stale ? ' The file has changed since.' : ''}`;
      return new CodeLens(range, { ...command, tooltip });
    });
  }

  #decorateEditors(only?: TextDocument) {
    for (const editor of window.visibleTextEditors) {
      const { document } = editor;
      if ((only ?? document) === document && languages.match(SOURCE_DOCUMENTS, document)) {
        void this.#decorate(editor);
      }
    }
  }

  async #decorate(editor: TextEditor) {
    const lines = isOn('inlineOutcomes') ? await this.#linesOf(editor.document, 'step') : [];
    const decorations = lines.map(({ range, notes, text, stale }): DecorationOptions => {
      const alarm = notes.map(({ outcome }) => COLORS[outcome]).find(Boolean);
      const color = new ThemeColor((!stale && alarm) || QUIET);
      const after = { contentText: text, color, fontStyle: stale ? 'italic' : 'normal' };
      return { range: range.with({ start: range.end }), renderOptions: { after } };
    });
    editor.setDecorations(this.#outcome, decorations);
  }
}
