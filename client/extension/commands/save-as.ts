import { chmod, mkdtemp } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { commands, env, ProgressLocation, Uri, window, workspace } from 'vscode';
import { withoutLinks } from '../plain-text.js';
import { removeFolder } from '../sessions/pruning.js';
import type { Session } from '../sessions/session.js';

export const OWNER_ONLY = { mode: 0o600 };

/** How a file that was written can be opened, by the button that offers it. */
const OPENERS = {
  'Open in Timeline': (file: Uri) => commands.executeCommand('chainscope.openInTimeline', file),
  'Open in Browser': (file: Uri) => env.openExternal(file),
  Open: (file: Uri) => commands.executeCommand('vscode.open', file),
};

export interface FileKind {
  ending: string;
  opener: keyof typeof OPENERS;
}

/** Asks where a session is to go, has `write` fill a file, and offers to open it. */
export async function saveAs(
  session: Session,
  title: string,
  { ending, opener }: FileKind,
  write: (path: string) => Promise<void>,
): Promise<void> {
  const stem = session.name.replace(/\.chaintrace.*/, '').replace(/[^\p{L}\p{N}]+/gu, '-');
  const folder = workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir());
  const defaultUri = Uri.joinPath(folder, `${stem.toLowerCase() || 'trace'}.${ending}`);
  const target = await window.showSaveDialog({ title, defaultUri });
  if (!target) return;

  // Written aside first, so that a failure leaves an existing file whole, and any file system will do.
  const drafts = await mkdtemp(join(tmpdir(), 'chainscope-'));
  try {
    await window.withProgress({ location: ProgressLocation.Window, title }, async () => {
      await write(join(drafts, 'draft'));
      await workspace.fs.copy(Uri.file(join(drafts, 'draft')), target, { overwrite: true });
      // Some disks have no modes.
      if (target.scheme === 'file') await chmod(target.fsPath, OWNER_ONLY.mode).catch(() => {});
    });
  } finally {
    await removeFolder(drafts);
  }
  // The user's browser cannot reach a file on a remote machine.
  const button = opener === 'Open in Browser' && env.remoteName ? 'Open' : opener;
  const saved = withoutLinks(`Saved ${workspace.asRelativePath(target)}.`);
  void window
    .showInformationMessage(saved, button)
    .then((chosen) => chosen && OPENERS[chosen](target));
}
