// Yarn's Plug'n'Play leaves each package in a zip archive, which its paths enter like a folder.
import { unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';

const INTO_ARCHIVE = /^(.*\.zip)\/(node_modules(?:\/.*?)?)\/?$/;

/** Only these say anything of a package's types. */
const WANTED = /\.(?:[cm]?ts|tsx|json)$/;

type Entry = Buffer | 'folder';

/** An archive is named after its package's version, so what was read stays true. */
const archives = new Map<string, Map<string, Entry>>();

function entriesOf(archive: string): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const files = unzipSync(readFileSync(archive), { filter: ({ name }) => WANTED.test(name) });
  for (const [name, bytes] of Object.entries(files)) {
    entries.set(name, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    for (let folder = name; !entries.has((folder = posix.dirname(folder)));) {
      entries.set(folder, 'folder');
    }
  }
  return entries;
}

/** What lies at a path that leads into a package's archive. Nothing, for any other path. */
export function archivedAt(path: string): Entry | undefined {
  const [, archive, name] = (path.includes('.zip/') && INTO_ARCHIVE.exec(path)) || [];
  if (!archive) return undefined;
  try {
    if (!archives.has(archive)) archives.set(archive, entriesOf(archive));
    return archives.get(archive)?.get(name);
  } catch {
    return undefined;
  }
}
