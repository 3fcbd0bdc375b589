import { existsSync, linkSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { traceFilesIn, type Session } from './session.js';
import type { StoredSession } from './stored-session.js';

/**
 * The one folder where programs in terminals write. A program starts a new file if its own is moved,
 * so a session gets a second name for each file, and the first stays until the program ends.
 */
export class TerminalInbox {
  readonly folder: string;
  /** By a file's path in the inbox. */
  readonly #linked = new Map<string, { session: Session; link: string }>();

  constructor(folder: string) {
    this.folder = folder;
  }

  /** Gives each new file to the session that `receiver` names. */
  handOver(receiver: () => StoredSession): void {
    for (const path of traceFilesIn(this.folder)) {
      if (this.#linked.has(path)) continue;
      const links = statSync(path, { throwIfNoEntry: false })?.nlink;
      // With two names, it is in a session of the window before this one.
      if (links === 1) this.#link(path, receiver());
    }
  }

  /** Takes up the files that the window before this one had given to these sessions. */
  restore(sessions: Iterable<StoredSession>): void {
    const paths = traceFilesIn(this.folder);
    for (const session of sessions) {
      for (const path of paths) {
        const link = join(session.folder, basename(path));
        if (existsSync(link)) this.#linked.set(path, { session, link });
      }
    }
  }

  /** Lets go of the files that will not grow, and of the parts that a program has deleted. */
  tidy(): void {
    for (const [path, { session, link }] of this.#linked) {
      const isDeleted = !existsSync(path);
      if (!isDeleted && !session.settled) continue;
      rmSync(isDeleted ? link : path, { force: true });
      this.#linked.delete(path);
    }
  }

  #link(path: string, session: StoredSession) {
    const link = join(session.folder, basename(path));
    try {
      linkSync(path, link);
      this.#linked.set(path, { session, link });
    } catch {
      // Not every file system has links.
      if (existsSync(path)) renameSync(path, link);
    }
  }
}
