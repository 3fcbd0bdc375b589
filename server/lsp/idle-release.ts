import { CancellationToken } from 'vscode-languageserver';
import type { Session } from './session.js';

/** Long enough to close a project's last file and open another without loading it anew. */
const IDLE_MS = 60_000;

/** Now and then lets go of the projects with no open file, and of the compiler if none is left. */
export function releaseWhenIdle(session: Session): void {
  const { thread } = session;
  const timer = setInterval(() => {
    if (session.relevantFiles.length === 0) thread.stopIfIdle();
    else if (thread.isRunning) thread.ask(CancellationToken.None, 'releaseIdle').catch(() => {});
  }, IDLE_MS);
  session.onDidChange(({ kind }) => {
    if (kind === 'closed') timer.refresh();
  });
}
