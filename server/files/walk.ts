import ignore, { type Ignore } from 'ignore';
import { existsSync, readdirSync, statSync, type Dirent } from 'node:fs';
import { readText } from './encoding.js';
import { foldersAbove, isDeclarationFile, isSourceFile } from './paths.js';

interface IgnoreFile {
  folder: string;
  patterns: Ignore;
}

function ignoreFileIn(folder: string): IgnoreFile[] {
  const text = readText(`${folder}/.gitignore`);
  return text === undefined ? [] : [{ folder, patterns: ignore().add(text) }];
}

/** The top of the Git repository that a folder is in. */
export const repositoryOf = (folder: string): string | undefined =>
  [...foldersAbove(`${folder}/.git`)].find((each) => existsSync(`${each}/.git`));

/** The ignore files between a folder and the top of its repository, nearest first. */
function ignoreFilesAbove(folder: string): IgnoreFile[] {
  const folders = [...foldersAbove(`${folder}/.git`)];
  const top = folders.indexOf(repositoryOf(folder) ?? folder);
  return folders.slice(1, top + 1).flatMap(ignoreFileIn);
}

function isIgnored(path: string, ignoreFiles: readonly IgnoreFile[]): boolean {
  for (const { folder, patterns } of ignoreFiles) {
    const { ignored, unignored } = patterns.test(path.slice(folder.length + 1));
    if (ignored || unignored) return ignored;
  }
  return false;
}

const isFile = (entry: Dirent, path: string): boolean =>
  entry.isFile() || (entry.isSymbolicLink() && existsSync(path) && statSync(path).isFile());

interface Walk {
  wanted: (name: string) => boolean;
  /** How many levels of folders to enter. */
  depth?: number;
  /** Told of a folder that cannot be listed. The walk goes on unless this throws. */
  onError?: (folder: string, error: unknown) => void;
}

/**
 * The user's own files under a folder. Leaves out `node_modules`, folders that start with a dot,
 * links to folders, and what Git ignores, unless Git ignores the folder itself.
 */
export function* ownFilesIn(root: string, walk: Walk): Generator<string> {
  const { wanted, depth = Infinity, onError } = walk;
  const above = ignoreFilesAbove(root);
  const pending = [
    { folder: root, level: 0, inherited: isIgnored(`${root}/`, above) ? [] : above },
  ];
  for (const { folder, level, inherited } of pending) {
    let entries: Dirent[] = [];
    try {
      entries = readdirSync(`${folder}/`, { withFileTypes: true });
    } catch (error) {
      onError?.(folder, error);
    }
    const hasOwn = entries.some(({ name }) => name === '.gitignore');
    const ignoreFiles = hasOwn ? [...ignoreFileIn(folder), ...inherited] : inherited;
    for (const entry of entries) {
      const path = `${folder}/${entry.name}`;
      if (!entry.isDirectory()) {
        if (wanted(entry.name) && isFile(entry, path) && !isIgnored(path, ignoreFiles)) yield path;
      } else if (
        level < depth &&
        !/^\.|^node_modules$/.test(entry.name) &&
        !isIgnored(`${path}/`, ignoreFiles)
      ) {
        pending.push({ folder: path, level: level + 1, inherited: ignoreFiles });
      }
    }
  }
}

/** Tells the files that can hold a chain. Yarn's generated loader names every package, and holds none. */
export const holdsCode = (name: string): boolean =>
  isSourceFile(name) && !isDeclarationFile(name) && !/(?:^|\/)\.pnp\.[^/]+$/.test(name);
