import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { Session, traceFilesIn } from './session.js';

const POLL_MS = 300;

/** Trace files, or folders of them, that the user opened. They are followed until `close`. */
export class OpenedSession extends Session {
  readonly #timer = setInterval(() => this.refresh(), POLL_MS);
  readonly #onClose: (() => void) | undefined;

  constructor(paths: string[], onClose?: () => void) {
    const folders = paths.filter((path) => statSync(path).isDirectory());
    const name = paths.map((path) => basename(path)).join(', ');
    super(randomUUID(), name, () =>
      paths.flatMap((path) => (folders.includes(path) ? traceFilesIn(path) : path)),
    );
    this.#onClose = onClose;
    this.refresh();
  }

  close(): void {
    clearInterval(this.#timer);
    this.#onClose?.();
  }
}
