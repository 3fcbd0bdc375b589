import { join } from 'node:path';
import { requireCached } from './code-cache.js';
import { normalPath } from '../files/paths.js';
import type * as Analysis from '../workspace.js';

/** Loads the compiler, with all that needs it, from the folder of the built server. */
export function loadWorkspace(serverFolder: string) {
  const { exports, saveCache } = requireCached(join(serverFolder, 'analysis.cjs'));
  const { Workspace, RULES } = exports as typeof Analysis;
  return { workspace: new Workspace(normalPath(serverFolder)), rules: RULES, saveCache };
}
