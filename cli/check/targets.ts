import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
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

function filesMatching(pattern: string): string[] {
  // The matcher takes a backslash for an escape and knows no UNC path, so it gets only the tail.
  const parts = pattern.replaceAll(sep, '/').split('/');
  const plain = parts.findIndex((part) => /[*?[{(!\\]/.test(part));
  if (plain < 0 || !isDynamicPattern(parts.join('/')))
    throw new CommandError(`There is no file or folder '${pattern}'.`);
  const cwd = resolve(
    parts
      .slice(0, plain)
      .map((part) => `${part}/`)
      .join(''),
  );
  const found = globSync(parts.slice(plain).join('/'), { cwd, ignore: '**/node_modules/**' });
  return found.filter(wanted).map((file) => normalPath(resolve(cwd, file)));
}

function filesAt(path: string): string[] {
  // A name such as `[id].ts` is a file first, and a pattern only if there is no such file.
  if (!existsSync(path)) return filesMatching(path);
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
