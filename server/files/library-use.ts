import { existsSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { readText } from './encoding.js';
import { importsIn, importsLibrary } from './imports.js';
import { namesLibrary, packagesIn } from './manifests.js';
import { foldersAbove, isInstalled, normalPath } from './paths.js';
import { ownFilesIn } from './walk.js';

const INSTALLS = ['node_modules/chainscope', 'node_modules/.pnpm/node_modules/chainscope'];

/** Bounds the search when someone opens their home folder. */
const DEEPEST_PACKAGE = 4;

const isInstalledIn = (folder: string): boolean =>
  INSTALLS.some((install) => existsSync(`${folder}/${install}`));

/** The folders outside this one that its tsconfig names, by `extends`, `paths` or `references`. */
function foldersNamedIn(folder: string): string[] {
  const config = readText(`${folder}/tsconfig.json`) ?? readText(`${folder}/jsconfig.json`) ?? '';
  return [...config.matchAll(/"(\.\.\/[^"*]*)/g)]
    .map(([, path]) => normalPath(`${folder}/${path.replace(/[^/]*\.json$/, '')}`))
    .filter((path) => !isInstalled(`${path}/`));
}

/**
 * Tells, without the compiler, whether a file could reach the library through other files.
 * It errs towards yes, and keeps its answers until told to forget.
 */
export class LibraryUse {
  readonly #folders = new Map<string, boolean>();
  readonly #trees = new Map<string, boolean>();

  /** Whether the library is installed for the file, or a package or tsconfig above it leads there. */
  reaches(file: string): boolean {
    return [...foldersAbove(file)].some((folder) => this.#isUsedIn(folder));
  }

  /** Whether a file's text imports the library, or by its path a file that `reaches` it. */
  isImportedBy(file: string, text: string): boolean {
    const leadsThere = ({ specifier }: { specifier: string }) =>
      specifier.startsWith('.') && this.reaches(normalPath(`${dirname(file)}/${specifier}/index`));
    return importsLibrary(text) || [...importsIn(text)].some(leadsThere);
  }

  /** Whether any package under a folder has the library: its neighbours may import it by path. */
  isUnder(root: string): boolean {
    if (!this.#trees.has(root)) {
      const wanted = (name: string) => name === 'package.json';
      const manifests = [...ownFilesIn(root, { wanted, depth: DEEPEST_PACKAGE })];
      const found = manifests.some(
        (file) => namesLibrary(readText(file) ?? '') || isInstalledIn(dirname(file)),
      );
      this.#trees.set(root, found);
    }
    return this.#trees.get(root)!;
  }

  /** Makes `reaches` look again, which is cheap. */
  forgetInstalls(): void {
    this.#folders.clear();
  }

  /** Makes `isUnder` look again, which walks the tree. */
  forgetPackages(): void {
    this.#trees.clear();
  }

  #isUsedIn(folder: string): boolean {
    if (!this.#folders.has(folder)) {
      this.#folders.set(folder, false); // Linked packages may depend on each other.
      const isUsed =
        isInstalledIn(folder) ||
        this.#isDependedOnIn(folder) ||
        foldersNamedIn(folder).some(
          (other) => this.reaches(`${other}/index`) || this.isUnder(other),
        );
      this.#folders.set(folder, isUsed);
    }
    return this.#folders.get(folder)!;
  }

  #isDependedOnIn(folder: string): boolean {
    const manifest = readText(`${folder}/package.json`);
    if (manifest === undefined) return false;
    if (namesLibrary(manifest)) return true;
    return packagesIn(manifest, ['dependencies', 'devDependencies']).some((name) => {
      const link = `${folder}/node_modules/${name}`;
      if (!existsSync(link)) return false;
      const target = normalPath(realpathSync(link));
      return !isInstalled(target) && this.reaches(`${target}/package.json`);
    });
  }
}
