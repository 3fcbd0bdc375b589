// webpack names a module by its path from the project's folder, and does not say which folder that is.
import { builtin } from '../platform/builtins.js';
import { exists, tryOnDisk } from '../platform/real-disk.js';
import { warn } from '../platform/warn.js';
import { isUsers, unescapeName } from './file-names.js';
import { LineMatch } from './line-match.js';
import type { Mapping } from './source-map.js';

const SCHEME = /^webpack(?:-internal)?:\/\//;
/** webpack's own code has names with no extension. */
const SOURCE_FILE = /\.\w+$/;

export const isWebpackName = (name: string): boolean => SCHEME.test(name);

/** Places a module that has no map, as under the devtool `eval`, by finding its lines in its file. */
export function webpackModule(name: string, text: string, bundles: string[]): Mapping {
  const found = findFile(pathIn(name), text, bundles);
  return found ? placeByText(found) : nowhere(name);
}

/** Places a source of a map. Its `text` may be a loader's output, or the file before an edit. */
export function webpackSource(name: string, text: string | undefined, bundles: string[]): Mapping {
  const path = pathIn(name);
  const found = findFile(path, text ?? '', bundles);
  if (found && text && !found.match.isSame) return placeByText(found);
  // A bundle may be deployed without its sources.
  const isAbsent = !found && SOURCE_FILE.test(path);
  const project = isAbsent && foldersAbove(bundles.slice(0, 1)).find(holdsPackage);
  const file = found?.file ?? (project && builtin('node:path').resolve(project, path));
  return file ? (line, column) => ({ file, line: line + 1, column: column + 1 }) : nowhere(name);
}

interface Found {
  readonly file: string;
  readonly match: LineMatch;
}

const placeByText =
  ({ file, match }: Found): Mapping =>
  (line, column) => {
    const place = match.inOriginal(line, column);
    if (place) return { file, line: place.line + 1, column: place.column + 1 };
    if (isUsers(file)) warn(`some code has no location, since ${CHANGED}`);
    return undefined;
  };

const CHANGED =
  "webpack's output differs too much from its file. Build again, or set webpack's devtool to 'eval-source-map'.";

function nowhere(name: string): Mapping {
  if (SOURCE_FILE.test(pathIn(name)) && isUsers(name)) {
    warn("some code has no location, since webpack's sources are in no folder above its bundle.");
  }
  return () => undefined;
}

/** From `webpack://shop/./src/app.js?9a78`, or Next's `webpack-internal:///(rsc)/./src/app.js`. */
function pathIn(name: string): string {
  const request = name.slice(name.lastIndexOf('!') + 1).replace(/\?.*/, '');
  if (!isWebpackName(request)) return request;
  const rest = request.replace(SCHEME, '');
  return /\/(\.\.?\/.*)/.exec(rest)?.[1] ?? rest.replace(/^[^/]*\//, '');
}

/** Of the files that `path` may mean, the one most like `text`, and of those the nearest. */
function findFile(path: string, text: string, bundles: string[]): Found | undefined {
  const paths = builtin('node:path');
  const files = foldersAbove(bundles).flatMap((folder) => [
    paths.resolve(folder, path),
    withSpaces(paths.resolve(folder, unescapeName(path))),
  ]);
  let best: Found | undefined;
  for (const file of new Set(files)) {
    const original = exists(file) && tryOnDisk((fs) => fs.readFileSync(file, 'utf8'));
    if (!original) continue;
    const match = new LineMatch(text, original);
    if (match.isSame) return { file, match };
    if (!best || match.likeness > best.match.likeness) best = { file, match };
  }
  return best;
}

/** In the name of an evaluated module, webpack writes each space as `_`. */
function withSpaces(file: string): string {
  if (!file.includes('_') || exists(file)) return file;
  const paths = builtin('node:path');
  const [folder, name] = [withSpaces(paths.dirname(file)), paths.basename(file)];
  const entries = tryOnDisk((fs) => exists(folder) && fs.readdirSync(folder)) || [];
  return paths.join(folder, entries.find((entry) => entry.replaceAll(' ', '_') === name) ?? name);
}

/** A package's sources are not to be confused with those of the project that has installed it. */
function foldersAbove(files: string[]): string[] {
  const paths = builtin('node:path');
  const folders = new Set<string>();
  for (const file of files) {
    for (let folder = paths.dirname(file); !folders.has(folder); folder = paths.dirname(folder)) {
      if (paths.basename(folder) === 'node_modules') break;
      folders.add(folder);
    }
  }
  return [...folders];
}

const holdsPackage = (folder: string): boolean =>
  exists(builtin('node:path').join(folder, 'package.json'));
