import { mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { window, workspace, type Uri } from 'vscode';
import { OpenedSession } from '../sessions/opened-session.js';
import { removeFolder } from '../sessions/pruning.js';

/** Asks the user for trace files, ours or OpenTelemetry's. */
export async function askForTraces(title: string, canSelectMany = false): Promise<Uri[]> {
  const filters = { Traces: ['chaintrace', 'json', 'jsonl', 'ndjson', 'gz'], 'All files': ['*'] };
  const defaultUri = workspace.workspaceFolders?.[0]?.uri;
  return (await window.showOpenDialog({ title, filters, canSelectMany, defaultUri })) ?? [];
}

/** Opens traces as one session. Those that are not on disk, such as Git's, are read from a copy. */
export async function openTraces(uris: Uri[]): Promise<OpenedSession> {
  if (uris.every(({ scheme }) => scheme === 'file')) {
    return new OpenedSession(uris.map(({ fsPath }) => fsPath));
  }
  const contents = await Promise.all(uris.map((uri) => workspace.fs.readFile(uri)));
  const folder = await mkdtemp(join(tmpdir(), 'chainscope-'));
  const copies = uris.map(({ path }) => join(folder, posix.basename(path).replaceAll('\\', '_')));
  await Promise.all(copies.map((copy, index) => writeFile(copy, contents[index])));
  return new OpenedSession(copies, () => void removeFolder(folder));
}
