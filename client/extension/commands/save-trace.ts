import { appendFile, writeFile } from 'node:fs/promises';
import { window } from 'vscode';
import { withoutIcons } from '../plain-text.js';
import type { Session } from '../sessions/session.js';
import { readThrough } from '../sessions/tail.js';
import { OWNER_ONLY, saveAs } from './save-as.js';

/** Asks which session is meant, newest first, unless there is only one. */
export async function chooseSession(
  sessions: Session[],
  use: (session: Session) => Promise<void>,
): Promise<void> {
  const items = sessions.toReversed().map((session) => ({
    label: withoutIcons(session.name),
    description: new Date(session.files[0].modified).toLocaleString(),
    session,
  }));
  const item =
    items.length > 1 ? await window.showQuickPick(items, { title: 'Which session?' }) : items.at(0);
  if (item) await use(item.session);
}

/** Saves a session as one `.chaintrace` file: its files as they are, end to end. */
export function saveTrace(session: Session): Promise<void> {
  return saveAs(
    session,
    'Save Trace',
    { ending: 'chaintrace', opener: 'Open in Timeline' },
    async (path) => {
      await writeFile(path, '', OWNER_ONLY);
      let previous: { file: string; endsLine: boolean } | undefined;
      await readThrough(session, async ({ file, bytes }) => {
        if (bytes.length === 0) return;
        // A killed program can leave half a line, which must not swallow the next file's header.
        if (previous && previous.file !== file && !previous.endsLine) await appendFile(path, '\n');
        previous = { file, endsLine: bytes.at(-1) === 0x0a };
        await appendFile(path, bytes);
      });
    },
  );
}
