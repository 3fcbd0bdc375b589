import type { Session } from './session.js';
import { slicesOf } from './slices.js';
import type { TraceFile } from './trace-file.js';

/** The next bytes of one file. */
export interface Slice {
  file: string;
  bytes: Uint8Array;
  /** The bytes of the session that are on disk and still to come. */
  pending: number;
  /** The file will not grow. */
  last: boolean;
}

/** Whatever is fed a session. */
export interface SliceReader {
  /** Comes before the first slice, and again whenever the session is read afresh. */
  begin(): void;
  /** False once it has reached its limit. */
  readonly wantsBytes: boolean;
  /** Slices are read into this, for a reader that keeps no hold on them. Fresh memory is slow. */
  readonly buffer?: Uint8Array;
  /** The next slice waits for this one. */
  take(slice: Slice): void | Promise<void>;
  /** It has all that was on disk at a moment when the session was `live`, or was not. */
  caughtUp?(live: boolean): void;
  /** A file could not be read, and is passed over from here on. */
  fail?(file: string, error: unknown): void;
}

/** Feeds a reader a session's bytes, each once, as fast as the reader takes them. */
export class Tail {
  readonly #session: Session;
  readonly #reader: SliceReader;
  readonly #offsets = new Map<TraceFile, number>();
  readonly #ended = new Set<TraceFile>();
  readonly #onChange = () => void this.catchUp();
  #edition = -1;
  /** How many of the session's bytes need no more reading. */
  #given = 0;
  #stopped = false;
  #reading = Promise.resolve();
  #waiting: Promise<void> | undefined;

  constructor(session: Session, reader: SliceReader) {
    this.#session = session;
    this.#reader = reader;
    session.on('change', this.#onChange);
    void this.catchUp();
  }

  /** Resolves once the reader has all that the session knew of when this was called. */
  catchUp(): Promise<void> {
    this.#waiting ??= this.#reading = this.#reading.then(() => {
      this.#waiting = undefined;
      return this.#read();
    });
    return this.#waiting;
  }

  stop(): void {
    this.#stopped = true;
    this.#session.off('change', this.#onChange);
  }

  get #outdated() {
    return this.#stopped || this.#edition !== this.#session.edition;
  }

  async #read() {
    if (this.#stopped) return;
    if (this.#outdated) {
      this.#edition = this.#session.edition;
      this.#offsets.clear();
      this.#ended.clear();
      this.#reader.begin();
    }
    const { live } = this.#session;
    const { files } = this.#session;
    const rounds = files
      // An empty file among others, such as log rotation leaves, is nothing to complain of.
      .filter((file) => !this.#ended.has(file) && (file.size > 0 || files.length === 1))
      .map((file) => ({ file, size: file.size, closed: this.#session.isClosed(file) }));
    const unread = rounds.reduce((sum, { file, size }) => sum + size - this.#offsetOf(file), 0);
    this.#given = this.#session.size - unread;
    for (const { file, size, closed } of rounds) {
      try {
        await this.#readFile(file, size, closed);
      } catch (error) {
        this.#ended.add(file);
        if (!this.#session.hasLost(file) && !this.#outdated) this.#reader.fail?.(file.name, error);
      }
      if (this.#outdated) return;
    }
    this.#reader.caughtUp?.(live);
  }

  #offsetOf(file: TraceFile) {
    return this.#offsets.get(file) ?? this.#session.keptPart(file)?.replaces ?? 0;
  }

  async #readFile(file: TraceFile, size: number, closed: boolean) {
    if (!this.#reader.wantsBytes) return;
    let offset = this.#offsetOf(file);
    const give = async (bytes: Uint8Array, last = false) => {
      if (this.#outdated) return;
      this.#offsets.set(file, offset);
      const pending = Math.max(0, this.#session.size - this.#given);
      await this.#reader.take({ file: file.name, bytes, pending, last });
    };
    const kept = this.#session.keptPart(file);
    if (kept && !this.#offsets.has(file)) await give(kept.bytes);
    for await (const bytes of slicesOf(file.path, offset, size, this.#reader.buffer)) {
      if (this.#outdated || !this.#reader.wantsBytes) return;
      offset += bytes.length;
      this.#given += bytes.length;
      await give(bytes);
    }
    if (!closed) return;
    this.#ended.add(file);
    await give(new Uint8Array(), true);
  }
}

/** Gives `take` what a session holds now, one file after another. Rejects if any is unreadable. */
export function readThrough(session: Session, take: SliceReader['take']): Promise<void> {
  session.refresh();
  let begun = false;
  return new Promise((resolve, reject) => {
    const end = (error?: unknown) => {
      tail.stop();
      if (error) reject(error);
      else resolve();
    };
    const tail: Tail = new Tail(session, {
      wantsBytes: true,
      begin() {
        if (begun) end(new Error('The trace changed while it was being read. Try again.'));
        begun = true;
      },
      take,
      caughtUp: () => end(),
      fail: (_file, error) => end(error),
    });
  });
}
