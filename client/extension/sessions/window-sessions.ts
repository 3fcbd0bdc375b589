import { EventEmitter } from 'node:events';
import { readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { AT_RESULT, PAUSE_MARKER } from '../../../runtime/tracing/debugging/protocol.js';
import { pastTheCap, removeFolder } from './pruning.js';
import { makePrivateFolder, StoredSession } from './stored-session.js';
import { TerminalInbox } from './terminal-inbox.js';

const POLL_MS = 100;

interface Events {
  /** A session's first bytes have come. */
  arrive: [session: StoredSession];
  remove: [session: StoredSession];
  /** The storage could not be used. */
  trouble: [error: unknown];
}

/** The sessions of one window, oldest first. Nothing is polled unless a program may be writing. */
export class WindowSessions extends EventEmitter<Events> {
  /** Where programs in terminals write, since all terminals share one environment. */
  readonly inbox: string;
  readonly #terminalInbox: TerminalInbox;
  readonly #folder: string;
  readonly #sessions = new Set<StoredSession>();
  #terminal: { session: StoredSession; release: () => void } | undefined;
  #inboxWatchers = 0;
  #pauseOnFailure = false;
  #lastId = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(folder: string) {
    super();
    this.#folder = folder;
    this.inbox = join(folder, 'terminal');
    this.#terminalInbox = new TerminalInbox(this.inbox);
  }

  /** The sessions that have something to show. */
  get all(): StoredSession[] {
    return [...this.#sessions].filter((session) => session.size > 0);
  }

  /** Takes up what the workspace's last window left. */
  restore(): void {
    this.#attempt(() => {
      makePrivateFolder(this.inbox);
      utimesSync(this.#folder, new Date(), new Date());
      for (const name of readdirSync(this.#folder).sort()) {
        const session = StoredSession.restore(join(this.#folder, name));
        session?.refresh();
        if (session) this.#sessions.add(session);
      }
      this.#terminalInbox.restore(this.#sessions);
    });
    this.refresh();
  }

  /** A folder for a new session. Nothing is made until it is passed to `hold`. */
  newFolder(): string {
    this.#lastId = Math.max(Date.now(), this.#lastId + 1);
    return join(this.#folder, String(this.#lastId));
  }

  /** Whether a folder came from `newFolder`. */
  owns(folder: string): boolean {
    return dirname(folder) === this.#folder && folder !== this.inbox;
  }

  /** Follows a folder from `newFolder` until `release` is called and its programs have ended. */
  hold(folder: string, name: string): { session: StoredSession; release: () => void } {
    const known = [...this.#sessions].find((session) => session.folder === folder);
    const session = known ?? this.#add(new StoredSession(folder, name));
    this.#attempt(() => session.create());
    const release = session.hold();
    this.#mark(folder);
    this.#pollSoon();
    return { session, release };
  }

  /** Takes the files that appear in the inbox into one session, until the result is called. */
  watchInbox(): () => void {
    this.#inboxWatchers++;
    this.#mark(this.inbox);
    this.#pollSoon();
    let watching = true;
    return () => {
      if (watching) this.#inboxWatchers--;
      watching = false;
      this.refresh();
    };
  }

  /** The session that a running process writes to. */
  ofProcess(pid: number): StoredSession | undefined {
    this.refresh();
    return this.all.findLast(
      (session) => !session.settled && session.files.some((file) => file.header?.pid === pid),
    );
  }

  setPauseOnFailure(enabled: boolean): void {
    this.#pauseOnFailure = enabled;
    this.#mark(this.inbox);
    for (const session of this.#sessions) if (!session.settled) this.#mark(session.folder);
  }

  /** Deletes the finished sessions, and forgets the finished runs of the others. */
  async clear(): Promise<void> {
    const cleared = this.all.map((session) =>
      session.settled ? this.#remove(session) : session.forgetFinishedRuns(),
    );
    await Promise.all(cleared);
  }

  /** Looks at the disk now, without waiting for the next poll. */
  refresh(): void {
    this.#attempt(() => this.#terminalInbox.handOver(() => this.#terminalSession()));
    for (const session of this.#sessions) if (!session.settled) session.refresh();
    if (this.#inboxWatchers === 0) {
      this.#terminal?.release();
      this.#terminal = undefined;
    }
    this.#attempt(() => this.#terminalInbox.tidy());
    const sessions = [...this.#sessions];
    for (const session of pastTheCap(sessions)) void this.#remove(session);
    if (this.#inboxWatchers > 0 || sessions.some((session) => !session.settled)) this.#pollSoon();
  }

  dispose(): void {
    clearTimeout(this.#timer);
  }

  #pollSoon() {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.refresh();
    }, POLL_MS);
  }

  #terminalSession() {
    this.#terminal ??= this.hold(this.newFolder(), 'Terminal');
    return this.#terminal.session;
  }

  #add(session: StoredSession) {
    const announce = () => {
      if (session.size === 0) return;
      session.off('change', announce);
      this.emit('arrive', session);
    };
    session.on('change', announce);
    this.#sessions.add(session);
    return session;
  }

  #remove(session: StoredSession) {
    this.#sessions.delete(session);
    this.emit('remove', session);
    return removeFolder(session.folder);
  }

  #mark(folder: string) {
    const marker = join(folder, PAUSE_MARKER);
    this.#attempt(() => {
      makePrivateFolder(folder);
      if (this.#pauseOnFailure) writeFileSync(marker, AT_RESULT);
      else rmSync(marker, { force: true });
    });
  }

  #attempt(useStorage: () => void) {
    try {
      useStorage();
    } catch (error) {
      this.emit('trouble', error);
    }
  }
}
