import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { workspace } from 'vscode';

const MANIFESTS_SEARCHED = 200;

/** Whether the library is installed for a folder, or named by a package that holds it. */
export function hasLibrary(folder: string): boolean {
  if (existsSync(join(folder, 'node_modules/chainscope'))) return true;
  if (namesLibrary(join(folder, 'package.json'))) return true;
  return dirname(folder) !== folder && hasLibrary(dirname(folder));
}

/** Whether one of `folders`, or any package of the workspace, has the library. */
export async function workspaceUsesLibrary(folders: string[]): Promise<boolean> {
  const roots = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  if ([...roots, ...folders].some(hasLibrary)) return true;
  const found = await workspace.findFiles(
    '**/package.json',
    '**/node_modules/**',
    MANIFESTS_SEARCHED,
  );
  return found.some(({ fsPath }) => namesLibrary(fsPath));
}

function namesLibrary(manifest: string): boolean {
  try {
    return readFileSync(manifest, 'utf8').includes('"chainscope"');
  } catch {
    return false;
  }
}
