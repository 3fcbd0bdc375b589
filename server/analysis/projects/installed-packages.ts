import { namesLibrary, packagesIn } from '../../files/manifests.js';
import type { Files } from './files.js';

const PACKAGE_FOLDER = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/;
const NEEDED = ['dependencies', 'peerDependencies', 'optionalDependencies'];

/** Tells the installed packages that are built on the library. Make a new one after an install. */
export class InstalledPackages {
  readonly #files: Files;
  /** By package.json. */
  readonly #answers = new Map<string, boolean>();

  constructor(files: Files) {
    this.#files = files;
  }

  /** Whether a file lies in an installed package that depends on the library, however remotely. */
  dependsOnLibrary(file: string): boolean {
    const [folder] = PACKAGE_FOLDER.exec(file) ?? [];
    if (!folder) return false;
    const manifest = `${folder}/package.json`;
    if (!this.#answers.has(manifest)) this.#answers.set(manifest, this.#search(manifest));
    return this.#answers.get(manifest)!;
  }

  #search(first: string): boolean {
    const manifests = new Set([first]);
    for (const manifest of manifests) {
      if (this.#answers.get(manifest) === false) continue;
      const text = this.#files.readFile(manifest) ?? '';
      if (namesLibrary(text)) return true;
      for (const name of packagesIn(text, NEEDED)) {
        const found = this.#files.manifestOf(name, manifest);
        if (found) manifests.add(found);
      }
    }
    for (const manifest of manifests) this.#answers.set(manifest, false);
    return false;
  }
}
