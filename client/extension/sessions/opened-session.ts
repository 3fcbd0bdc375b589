import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { belongsToTrace, TELLING_BYTES } from '../../../trace/index.js';
import { Session, traceFilesIn } from './session.js';
import { firstBytes } from './trace-file.js';

const POLL_MS = 300;

/** Trace files, or folders of them, that the user opened. They are followed until `close`. */
export class OpenedSession extends Session {
  readonly #timer = setInterval(() => this.refresh(), POLL_MS);
  readonly #onClose: (() => void) | undefined;

  constructor(paths: string[], onClose?: () => void) {
    const folders = paths.filter((path) => statSync(path).isDirectory());
    const name = paths.map((path) => basename(path)).join(', ');
    const isTrace = rememberingJudge();
    super(randomUUID(), name, () =>
      paths.flatMap((path) => (folders.includes(path) ? traceFilesIn(path, isTrace) : path)),
    );
    this.#onClose = onClose;
    this.refresh();
  }

  close(): void {
    clearInterval(this.#timer);
    this.#onClose?.();
  }
}

/** Tells whether a file of a folder is a trace. It looks again only at one that was not, and has changed. */
function rememberingJudge(): (path: string) => boolean {
  const traces = new Set<string>();
  const others = new Map<string, number | undefined>();
  return (path) => {
    if (traces.has(path)) return true;
    const isTrace = belongsToTrace(path, () => {
      const modified = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
      const isKnown = others.get(path) === modified;
      others.set(path, modified);
      return isKnown ? new Uint8Array(0) : firstBytes(path, TELLING_BYTES);
    });
    if (isTrace) traces.add(path);
    return isTrace;
  };
}
