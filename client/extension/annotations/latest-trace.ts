import { EventEmitter, type TextDocument } from 'vscode';
import { Reading } from '../sessions/reading.js';
import type { Session } from '../sessions/session.js';
import { findSource } from '../sources/find-source.js';
import { segmentsOf } from '../sources/source-paths.js';
import { notesByFile, type FileNotes } from './line-notes.js';

const LEAST_INTERVAL_MS = 250;
/** The figures of a growing trace are worked out anew in at most this share of the host's time. */
const SHARE_OF_TIME = 1 / 20;

/** The trace that came last, from a program or a file that was opened, and its notes on the code. */
export class LatestTrace {
  readonly #changed = new EventEmitter<void>();
  readonly onDidChange = this.#changed.event;
  #sessions: Session[] = [];
  #reading: Reading | undefined;
  #files: FileNotes[] = [];
  /** For each path in the trace, the one file here that it stands for, if there is just one. */
  readonly #sources = new Map<string, Promise<string | undefined>>();
  #timer: NodeJS.Timeout | undefined;
  #notBefore = 0;
  readonly #updateSoon = () => {
    this.#timer ??= setTimeout(
      () => this.#update(),
      Math.max(this.#notBefore - performance.now(), 0),
    );
  };

  get session(): Session | undefined {
    return this.#sessions.at(-1);
  }

  add(session: Session): void {
    this.#switchTo([...this.#sessions, session]);
  }

  remove(session: Session): void {
    this.#switchTo(this.#sessions.filter((other) => other !== session));
  }

  /** The trace is read only once this is asked, and so not at all while annotations are off. */
  async notesOn(document: TextDocument): Promise<FileNotes | undefined> {
    if (this.session && !this.#reading) {
      this.#reading = Reading.of(this.session).on('change', this.#updateSoon);
      void this.#reading.catchUp();
    }
    const name = segmentsOf(document.fileName).at(-1);
    for (const notes of this.#files.filter(({ file }) => segmentsOf(file).at(-1) === name)) {
      if ((await this.#sourceOf(notes)) === document.uri.toString()) return notes;
    }
    return undefined;
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#switchTo([]);
    this.#changed.dispose();
  }

  #sourceOf({ file, cwd }: FileNotes) {
    const source =
      this.#sources.get(file) ??
      findSource(file, cwd).then((found) => (found.length === 1 ? found[0].toString() : undefined));
    this.#sources.set(file, source);
    return source;
  }

  #switchTo(sessions: Session[]) {
    const previous = this.session;
    this.#sessions = sessions;
    if (this.session === previous) return;
    this.#reading?.off('change', this.#updateSoon).release();
    this.#reading = undefined;
    this.#files = [];
    this.#sources.clear();
    this.#notBefore = 0;
    this.#changed.fire();
  }

  #update() {
    this.#timer = undefined;
    if (!this.#reading) return;
    const started = performance.now();
    this.#files = notesByFile(this.#reading.trace, this.#reading.session.live);
    const cost = performance.now() - started;
    this.#notBefore = started + Math.max(LEAST_INTERVAL_MS, cost / SHARE_OF_TIME);
    this.#changed.fire();
  }
}
