import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { readText } from '../../server/files/encoding.js';
import { importsLibrary } from '../../server/files/imports.js';
import { isSourceFile, normalPath } from '../../server/files/paths.js';
import { holdsCode, ownFilesIn } from '../../server/files/walk.js';
import { causeOf, CommandError } from '../terminal/exit.js';

/** A path as the user would type it in a folder, with forward slashes on every platform. */
export const shownPath = (file: string, folder = '.'): string =>
  relative(folder, file).replaceAll('\\', '/') || '.';

/** Other kinds of file that can hold a script. The check cannot read them, and must say so. */
const MAY_HOLD_SCRIPT = /\.(?:astro|civet|coffee|g[jt]s|html?|marko|mdx|riot)$/;

const wanted = (name: string): boolean => holdsCode(name) || MAY_HOLD_SCRIPT.test(name);

const matters = (file: string): boolean =>
  isSourceFile(file) || (wanted(file) && importsLibrary(readText(file) ?? ''));

function refuse(path: string, error: unknown): never {
  throw new CommandError(`Cannot read ${shownPath(path)}: ${causeOf(error)}.`);
}

function filesAt(path: string): string[] {
  // A name such as `[id].ts` is a file first, and a pattern only if there is no such file.
  if (!existsSync(path)) {
    // A pattern would take the separator of Windows for an escape.
    const pattern = path.replaceAll(sep, '/');
    if (!isDynamicPattern(pattern)) throw new CommandError(`There is no file or folder '${path}'.`);
    const found = globSync(pattern, { absolute: true, ignore: '**/node_modules/**' });
    return found.filter(wanted).map(normalPath);
  }
  if (!statSync(path).isDirectory()) return [normalPath(path)];
  return [...ownFilesIn(normalPath(path), { wanted, onError: refuse })];
}

/** The files with code that the arguments name, sorted. An argument that names none is an error. */
export function findTargets(paths: readonly string[]): string[] {
  const files = (paths.length > 0 ? paths : ['.']).flatMap((path) => {
    const found = filesAt(path).filter(matters);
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
