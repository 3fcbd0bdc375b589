import { EventEmitter, type TextDocument } from 'vscode';
import { NONE, type Trace } from '../../../trace/index.js';
import type { SpanAddress } from '../../messages.js';
import { Reading } from '../sessions/reading.js';
import type { Session } from '../sessions/session.js';
import { findSource } from '../sources/find-source.js';
import { segmentsOf } from '../sources/source-paths.js';
import { notesByFile, type LineNote } from './line-notes.js';
import { isSameFile } from './same-file.js';

const LEAST_INTERVAL_MS = 250;
/** Nobody reads figures that this many spans change between updates, and each update redraws the editor. */
const BUSY = { spans: 2000, intervalMs: 1500 };
/** The figures of a growing trace are worked out anew in at most this share of the host's time. */
const SHARE_OF_TIME = 1 / 20;

/** What a trace says of one document. */
export interface DocumentNotes {
  /** When the latest process that ran it started, in milliseconds since the Unix epoch. */
  loadedAt: number;
  /** By the processes that started at `since` or later. Steps are those of the selected run, if one is. */
  notes(of: LineNote['of'], since: number): LineNote[];
}

const nameOf = (path: string) => segmentsOf(path).at(-1)?.toLowerCase();

/** The trace that came last, or in which a run was selected last, and its notes on the code. */
export class LatestTrace {
  readonly #changed = new EventEmitter<void>();
  readonly onDidChange = this.#changed.event;
  #sessions: Session[] = [];
  #reading: Reading | undefined;
  #selected: SpanAddress | undefined;
  /** What has been worked out since the trace last changed, by the spans that went into it. */
  readonly #notes = new Map<string, Map<string, LineNote[]>>();
  /** For each path in the trace, the one file here that it stands for, if there is just one. */
  readonly #sources = new Map<string, Promise<string | undefined>>();
  #timer: NodeJS.Timeout | undefined;
  #updatedAt = 0;
  #spansSeen = 0;
  #leastInterval = LEAST_INTERVAL_MS;
  #cost = 0;
  readonly #updateSoon = () => {
    const interval = Math.max(this.#leastInterval, this.#cost / SHARE_OF_TIME);
    const wait = Math.max(this.#updatedAt + interval - performance.now(), 0);
    this.#timer ??= setTimeout(() => this.#update(), wait);
  };

  get session(): Session | undefined {
    return this.#sessions.at(-1);
  }

  get trace(): Trace | undefined {
    return this.#reading?.trace;
  }

  add(session: Session): void {
    this.#switchTo([...this.#sessions.filter((other) => other !== session), session]);
  }

  remove(session: Session): void {
    this.#switchTo(this.#sessions.filter((other) => other !== session));
  }

  /** A timeline shows this run of the session now, or none. */
  select(run: SpanAddress | undefined): void {
    this.#selected = run;
    this.#updateSoon();
  }

  async notesOn(document: TextDocument): Promise<DocumentNotes | undefined> {
    const reading = this.#reading;
    if (!reading) return undefined;
    const files: string[] = [];
    let loadedAt = -Infinity;
    for (const [file, notes] of this.#notesOf(reading)) {
      if (nameOf(file) !== nameOf(document.fileName)) continue;
      const source = await this.#sourceOf(notes[0]);
      if (!source || !isSameFile(source, document.fileName)) continue;
      files.push(file);
      loadedAt = notes.reduce((latest, note) => Math.max(latest, note.loadedAt), loadedAt);
    }
    if (files.length === 0 || reading !== this.#reading) return undefined;
    const notes = (of: LineNote['of'], since: number) => {
      const byFile = this.#notesOf(reading, since, of === 'step' ? this.#selected : undefined);
      return files.flatMap((file) => byFile.get(file) ?? []).filter((note) => note.of === of);
    };
    return { loadedAt, notes };
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#switchTo([]);
    this.#changed.dispose();
  }

  #notesOf({ trace, session }: Reading, since = -Infinity, selected?: SpanAddress) {
    const older = trace.processes.filter(({ origin }) => origin < since).length;
    const run = selected ? trace.find(selected.file, selected.id) : NONE;
    const key = `${older} ${run}`;
    let notes = this.#notes.get(key);
    if (notes) return notes;
    const started = performance.now();
    const included = (span: number) =>
      (run === NONE || trace.root(span) === run) && trace.process(span).origin >= since;
    notes = notesByFile(trace, session.live, older > 0 || run !== NONE ? included : undefined);
    this.#notes.set(key, notes);
    this.#cost += performance.now() - started;
    return notes;
  }

  #sourceOf({ file, cwd }: LineNote) {
    const source =
      this.#sources.get(file) ??
      findSource(file, cwd).then((found) => (found.length === 1 ? found[0].fsPath : undefined));
    this.#sources.set(file, source);
    return source;
  }

  #switchTo(sessions: Session[]) {
    const previous = this.session;
    this.#sessions = sessions;
    if (this.session === previous) return;
    this.#reading?.off('change', this.#updateSoon).release();
    this.#reading = this.session && Reading.of(this.session).on('change', this.#updateSoon);
    void this.#reading?.catchUp();
    this.#selected = undefined;
    this.#sources.clear();
    this.#update();
  }

  #update() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#notes.clear();
    this.#updatedAt = performance.now();
    this.#cost = 0;
    const spans = this.trace?.size ?? 0;
    const isBusy = this.session?.live && spans - this.#spansSeen > BUSY.spans;
    this.#leastInterval = isBusy ? BUSY.intervalMs : LEAST_INTERVAL_MS;
    this.#spansSeen = spans;
    this.#changed.fire();
  }
}
