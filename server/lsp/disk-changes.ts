import { CancellationToken, DidChangeWatchedFilesNotification } from 'vscode-languageserver';
import type { Session } from './session.js';

const WATCHED = '**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte,json}';

/** Lets a burst of file events, as from a checkout, pass first. */
const SETTLE_MS = 50;

/** Editors do not report all: many skip `node_modules`, and some watch nothing. So we also look. */
const POLL_MS = 2000;

/** In a large project the looks are further apart, so that they take at most 1% of the time. */
const REST_PER_LOOK = 100;

/** Calls `onChange` when something on disk has changed that the open files may depend on. */
export function watchDisk(session: Session, onChange: () => void): void {
  const { connection, thread } = session;
  let timer: NodeJS.Timeout | undefined;
  let dueAt = Infinity;
  let isWatched = false;

  function lookIn(delay: number): void {
    if (performance.now() + delay >= dueAt) return;
    dueAt = performance.now() + delay;
    clearTimeout(timer);
    timer = setTimeout(() => void look(), delay);
  }

  async function look(): Promise<void> {
    dueAt = Infinity;
    const searched = searchForLibrary();
    const { changed, took } = await refresh();
    if (changed) onChange();
    if (session.openFiles.length > 0 || thread.isRunning) {
      lookIn(Math.max(POLL_MS, (searched + took) * REST_PER_LOOK));
    }
  }

  /** Finds out anew which open files may use the library. Tells how many milliseconds that took. */
  function searchForLibrary(): number {
    const started = performance.now();
    const relevantBefore = session.relevantFiles.length;
    session.libraryUse.forgetInstalls();
    if (!isWatched && relevantBefore < session.openFiles.length)
      session.libraryUse.forgetPackages();
    if (session.relevantFiles.length !== relevantBefore) onChange();
    return performance.now() - started;
  }

  async function refresh() {
    const unchanged = { changed: false, took: 0 };
    // A thread that fails here fails the next check too, which reports it.
    return thread.isRunning
      ? thread.ask(CancellationToken.None, 'refresh').catch(() => unchanged)
      : unchanged;
  }

  session.onDidChange(({ kind }) => {
    if (kind === 'saved') lookIn(SETTLE_MS);
    else if (kind === 'opened') lookIn(POLL_MS);
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    if (changes.some(({ uri }) => /^(?!.*\/node_modules\/).*\/package\.json$/.test(uri))) {
      session.libraryUse.forgetPackages();
      onChange();
    }
    lookIn(SETTLE_MS);
  });
  if (session.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    const watchers = [{ globPattern: WATCHED }];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).then(
      () => (isWatched = true),
      () => connection.console.info('The editor does not watch files, so the server polls.'),
    );
  }
}
