import { join } from 'node:path';
import { dist } from '../../scripts/paths.mjs';
import { normalPath } from '../../server/files/paths.js';
import { Workspace } from '../../server/workspace.js';

export const libFolder = normalPath(join(dist, 'server'));

/** A checkpoint that never cancels. */
export const goOn = () => {};

/** A workspace on a folder, asked directly. File names are relative to the folder. */
export function inProcess(folder) {
  const workspace = new Workspace(libFolder);
  const pathOf = (name) => normalPath(join(folder.path, name));
  return {
    workspace,
    pathOf,
    /** Opens a file with a `¦` where the cursor is, and gives the first arguments of a question. */
    open(name, marked) {
      workspace.setText(pathOf(name), marked.replace('¦', ''));
      return [goOn, pathOf(name), marked.indexOf('¦')] as const;
    },
  };
}
