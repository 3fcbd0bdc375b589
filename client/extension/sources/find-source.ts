import { existsSync, realpathSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { isAbsolute, sep } from 'node:path';
import { Uri, workspace } from 'vscode';
import { asPath, closestFiles, segmentsOf } from './source-paths.js';

/** The files that a trace's `file` may be here: itself, or else its closest likenesses. */
export async function findSource(file: string, cwd: string | undefined): Promise<Uri[]> {
  const path = asPath(file);
  if (isAbsolute(path) && (await isFile(path))) return [inWorkspaceSpelling(path)];

  const segments = segmentsOf(path);
  // Characters that mean something in a glob match any character; the scoring is exact.
  const name = segments.at(-1)?.replace(/[*?[\]{}!(),]/g, '?');
  if (!name || path.startsWith('node:')) return [];
  const excluded = segments.includes('node_modules') ? null : '**/node_modules/**';
  const found = await workspace.findFiles(`**/${name}`, excluded);
  const byPath = new Map(found.map((uri) => [uri.fsPath, uri]));
  const roots = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  return closestFiles(path, cwd, [...byPath.keys()], roots).flatMap((one) => byPath.get(one) ?? []);
}

function isFile(path: string) {
  return stat(path).then(
    (stats) => stats.isFile(),
    () => false,
  );
}

/** Node resolves links, so a folder opened through one has another name in the trace. */
function inWorkspaceSpelling(path: string) {
  for (const { uri } of workspace.workspaceFolders ?? []) {
    const real = uri.scheme === 'file' && existsSync(uri.fsPath) && realpathSync(uri.fsPath) + sep;
    if (real && path.startsWith(real))
      return Uri.joinPath(uri, ...segmentsOf(path.slice(real.length)));
  }
  return Uri.file(path);
}
