import type { StoredSession } from '../sessions/stored-session.js';

type Feed = ReturnType<StoredSession['receive']>;

/** Keeps the records that come over a debugger's connection, in order, in a file for each origin. */
export class ReceivedRecords {
  readonly #open: () => StoredSession;
  readonly #onTrouble: (error: unknown) => void;
  readonly #feeds = new Map<number, Feed>();
  #session: StoredSession | undefined;
  #queue = Promise.resolve();

  constructor(open: () => StoredSession, onTrouble: (error: unknown) => void) {
    this.#open = open;
    this.#onTrouble = onTrouble;
  }

  add(origin: number, text: string | Promise<string>): void {
    this.#inTurn(async () => {
      this.#session ??= this.#open();
      const feed = this.#feeds.get(origin) ?? this.#session.receive();
      this.#feeds.set(origin, feed);
      feed.write(await text);
    });
  }

  /** The session with all that has come so far, if anything has. */
  async caughtUp(): Promise<StoredSession | undefined> {
    await this.#queue;
    this.#session?.refresh();
    return this.#session;
  }

  /** Those who sent the records so far have gone. */
  end(): void {
    this.#inTurn(() => {
      for (const feed of this.#feeds.values()) feed.end();
      this.#feeds.clear();
    });
  }

  #inTurn(work: () => void | Promise<void>) {
    this.#queue = this.#queue.then(work).catch(this.#onTrouble);
  }
}
