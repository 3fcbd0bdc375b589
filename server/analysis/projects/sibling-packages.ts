import { dirname } from 'node:path';
import { namesLibrary, packagesIn } from '../../files/manifests.js';
import { isInstalled } from '../../files/paths.js';
import type { Files } from './files.js';

const LISTED = ['dependencies', 'devDependencies', 'peerDependencies'];
const TSCONFIGS = ['tsconfig.build.json', 'tsconfig.json'];

/** An import of a package's code, and not of an asset such as its style sheet. */
const CODE_IMPORT = /^((?:@[^/]+\/)?[^/]+)(?:\/[^.]*(?:\.[cm]?[jt]sx?)?)?$/;

/** The other packages of a monorepo through which one package can reach the library. */
export class SiblingPackages {
  readonly #files: Files;
  /** The package.json of each, by its name. */
  readonly #manifests = new Map<string, string>();

  constructor(files: Files, manifest: string | undefined) {
    this.#files = files;
    if (manifest) this.#explore(manifest, new Map());
  }

  /** Their tsconfigs, which lead from built files back to the source, where a wrapper can be read. */
  get tsconfigs(): string[] {
    return [...this.#manifests.values()].flatMap(
      (manifest) =>
        TSCONFIGS.map((name) => `${dirname(manifest)}/${name}`).find(this.#files.fileExists) ?? [],
    );
  }

  /** The package.json of the one that a specifier imports. */
  importedBy(specifier: string): string | undefined {
    return this.#manifests.get(CODE_IMPORT.exec(specifier)?.[1] ?? '');
  }

  /** Tells whether a package leads to the library, and notes its siblings that do. */
  #explore(manifest: string, answers: Map<string, boolean>): boolean {
    if (answers.has(manifest)) return answers.get(manifest)!;
    const text = this.#files.readFile(manifest) ?? '';
    answers.set(manifest, namesLibrary(text));
    for (const name of packagesIn(text, LISTED)) {
      const sibling = name !== 'chainscope' && this.#files.manifestOf(name, manifest);
      if (!sibling || isInstalled(sibling) || !this.#explore(sibling, answers)) continue;
      this.#manifests.set(name, sibling);
      answers.set(manifest, true);
    }
    return answers.get(manifest)!;
  }
}
