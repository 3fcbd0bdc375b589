import { readdirSync, statSync, type Stats } from 'node:fs';
import { archivedAt } from '../../files/archives.js';
import { readText } from '../../files/encoding.js';

type Kind = 'file' | 'folder' | 'missing';

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function kindOnDisk(path: string): Kind {
  const archived = archivedAt(path);
  if (archived) return archived === 'folder' ? archived : 'file';
  const stats = statsOf(path);
  return stats?.isFile() ? 'file' : stats?.isDirectory() ? 'folder' : 'missing';
}

/** Differs after any write. The modification time would not do: archives and copies restore it. */
function stampOf(path: string): string {
  const stats = statsOf(path);
  return stats ? `${stats.ctimeMs} ${stats.size} ${stats.ino}` : '';
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Reads the file system and remembers what it saw, so that it can tell what has changed since. */
export class Disk {
  readonly #kinds = new Map<string, Kind>();
  readonly #fileStamps = new Map<string, string>();
  readonly #folderStamps = new Map<string, string>();

  kindOf(path: string): Kind {
    let kind = this.#kinds.get(path);
    if (!kind) this.#kinds.set(path, (kind = kindOnDisk(path)));
    return kind;
  }

  read(file: string): string | undefined {
    if (!this.#fileStamps.has(file)) this.#fileStamps.set(file, stampOf(file));
    return readText(file);
  }

  list(folder: string): { files: string[]; directories: string[] } {
    if (!this.#folderStamps.has(folder)) this.#folderStamps.set(folder, stampOf(folder));
    const listing = { files: [] as string[], directories: [] as string[] };
    for (const entry of entriesOf(folder)) {
      const linked = entry.isSymbolicLink() && this.kindOf(`${folder}/${entry.name}`);
      if (entry.isFile() || linked === 'file') listing.files.push(entry.name);
      else if (entry.isDirectory() || linked === 'folder') listing.directories.push(entry.name);
    }
    return listing;
  }

  /** What changed since it was read: these files, and whether any file or folder came or went. */
  takeChanges(): { files: string[]; layout: boolean } {
    const files = takeStale(this.#fileStamps, stampOf);
    const folders = takeStale(this.#folderStamps, stampOf);
    const probed = takeStale(this.#kinds, kindOnDisk);
    return { files, layout: folders.length + probed.length > 0 };
  }
}

function takeStale<Seen>(seen: Map<string, Seen>, look: (path: string) => Seen): string[] {
  const stale: string[] = [];
  for (const [path, before] of seen) {
    if (look(path) === before) continue;
    stale.push(path);
    seen.delete(path);
  }
  return stale;
}
