import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';

/** What one workspace keeps. docs/extension.md states these. */
export const KEPT = { sessions: 20, bytes: 250_000_000, days: 7 };

interface Prunable {
  size: number;
  settled: boolean;
}

/** The sessions past the cap, given oldest first. The newest and the unsettled always stay. */
export function pastTheCap<Item extends Prunable>(sessions: Item[], cap = KEPT): Item[] {
  let count = 0;
  let bytes = 0;
  return sessions.toReversed().filter(({ size, settled }) => {
    if (size === 0) return settled;
    count++;
    bytes += size;
    return settled && count > 1 && (count > cap.sessions || bytes > cap.bytes);
  });
}

/** Deletes a folder. One that is in use stays, and is tried again another time. */
export function removeFolder(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true }).catch(() => {});
}

/** Deletes the traces of the workspaces that have been neither opened nor traced for a while. */
export async function pruneUnusedWorkspaces(storage: string): Promise<void> {
  const oldest = Date.now() - KEPT.days * 24 * 60 * 60 * 1000;
  for (const name of await readdir(storage).catch(() => [])) {
    const stats = await stat(join(storage, name)).catch(() => undefined);
    if (stats && stats.mtimeMs < oldest) await removeFolder(join(storage, name));
  }
}
