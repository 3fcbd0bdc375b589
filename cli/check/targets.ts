import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { relative } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { isSourceFile, normalPath } from '../../server/files/paths.js';
import { holdsCode, ownFilesIn } from '../../server/files/walk.js';
import { causeOf, CommandError } from '../terminal/exit.js';

/** A path as the user would type it here, with forward slashes on every platform. */
export const shownPath = (file: string): string => relative('.', file).replaceAll('\\', '/') || '.';

function refuse(path: string, error: unknown): never {
  throw new CommandError(`Cannot read ${shownPath(path)}: ${causeOf(error)}.`);
}

function filesAt(path: string): string[] {
  // A name such as `[id].ts` is a file first, and a pattern only if there is no such file.
  if (!existsSync(path)) {
    if (!isDynamicPattern(path)) throw new CommandError(`There is no file or folder '${path}'.`);
    const found = globSync(path, { absolute: true, ignore: '**/node_modules/**' });
    return found.filter(holdsCode).map(normalPath);
  }
  if (!statSync(path).isDirectory()) return isSourceFile(path) ? [normalPath(path)] : [];
  return [...ownFilesIn(normalPath(path), { wanted: holdsCode, onError: refuse })];
}

/** The source files that the arguments name, sorted. An argument that names none is an error. */
export function findTargets(paths: readonly string[]): string[] {
  const files = (paths.length > 0 ? paths : ['.']).flatMap((path) => {
    const found = filesAt(path);
    if (found.length > 0) return found;
    throw new CommandError(`No TypeScript or JavaScript file matches '${path}'.`);
  });
  for (const file of files) {
    try {
      accessSync(file, constants.R_OK);
    } catch (error) {
      refuse(file, error);
    }
  }
  return [...new Set(files)].sort();
}
