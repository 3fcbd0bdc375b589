import { existsSync, realpathSync } from 'node:fs';
import { readText } from './encoding.js';
import { foldersAbove, isInstalled, normalPath } from './paths.js';
import { ownFilesIn } from './walk.js';

const IMPORT = /\b(?:from|import|require)\s*\(?\s*['"`]chainscope(?:\/\w+)?['"`]/;

/** As a package's own name, as a dependency, or behind an alias. */
const NAMED_IN_MANIFEST = /"(?:npm:)?chainscope["@]/;

const INSTALLS = ['node_modules/chainscope', 'node_modules/.pnpm/node_modules/chainscope'];

/** Bounds the search when someone opens their home folder. */
const DEEPEST_PACKAGE = 4;

export const importsLibrary = (text: string): boolean => IMPORT.test(text);

function dependenciesOf(manifest: string): string[] {
  try {
    const { dependencies, devDependencies } = JSON.parse(manifest) as Record<string, object>;
    return Object.keys({ ...dependencies, ...devDependencies });
  } catch {
    return [];
  }
}

/**
 * Tells, without the compiler, whether a file could reach the library through other files.
 * It errs towards yes, and keeps its answers until told to forget.
 */
export class LibraryUse {
  readonly #folders = new Map<string, boolean>();
  readonly #trees = new Map<string, boolean>();

  /** Whether the library is installed for the file, or a package that holds the file names it. */
  reaches(file: string): boolean {
    return [...foldersAbove(file)].some((folder) => this.#isUsedIn(folder));
  }

  /** Whether any package under a folder names the library: its neighbours may import it by path. */
  isUnder(root: string): boolean {
    if (!this.#trees.has(root)) {
      const wanted = (name: string) => name === 'package.json';
      const manifests = [...ownFilesIn(root, { wanted, depth: DEEPEST_PACKAGE })];
      const found = manifests.some((file) => NAMED_IN_MANIFEST.test(readText(file) ?? ''));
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
      const installed = INSTALLS.some((install) => existsSync(`${folder}/${install}`));
      this.#folders.set(folder, installed || this.#isDependedOnIn(folder));
    }
    return this.#folders.get(folder)!;
  }

  #isDependedOnIn(folder: string): boolean {
    const manifest = readText(`${folder}/package.json`);
    if (manifest === undefined) return false;
    if (NAMED_IN_MANIFEST.test(manifest)) return true;
    return dependenciesOf(manifest).some((name) => {
      const link = `${folder}/node_modules/${name}`;
      if (!existsSync(link)) return false;
      const target = normalPath(realpathSync(link));
      return !isInstalled(target) && this.reaches(`${target}/package.json`);
    });
  }
}
