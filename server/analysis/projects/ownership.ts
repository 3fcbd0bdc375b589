import { dirname } from 'node:path';
import ts from 'typescript';
import type { ConfigProblem } from '../../settings/config-problem.js';
import { foldersAbove, isComponent } from '../../files/paths.js';
import { keyOf, type Files } from './files.js';
import { readTsconfig, type Tsconfig } from './tsconfig.js';

interface Owner {
  /** Absent when the file is checked with default options. */
  tsconfig?: Tsconfig;
  /** What is wrong with a tsconfig that might have owned the file. */
  problem?: ConfigProblem;
}

/** Finds the tsconfig that owns a file. Answers are kept: make a new one when the layout changes. */
export class Ownership {
  readonly #files: Files;
  readonly #tsconfigs = new Map<string, Tsconfig | undefined>();
  readonly #owners = new Map<string, Owner>();

  constructor(files: Files) {
    this.#files = files;
  }

  tsconfigAt(path: string): Tsconfig | undefined {
    if (!this.#tsconfigs.has(path)) {
      const exists = this.#files.fileExists(path);
      this.#tsconfigs.set(path, exists ? readTsconfig(path, this.#files) : undefined);
    }
    return this.#tsconfigs.get(path);
  }

  ownerOf(file: string): Owner {
    let owner = this.#owners.get(file);
    if (!owner) this.#owners.set(file, (owner = this.#search(file)));
    return owner;
  }

  #search(file: string): Owner {
    // A tsconfig may extend one that is installed.
    this.#files.linkPackagesFor(file);
    const passed = new Set<Tsconfig>();
    for (const folder of foldersAbove(file)) {
      this.#addWithReferences(`${folder}/tsconfig.json`, passed);
      this.#addWithReferences(`${folder}/jsconfig.json`, passed);
      const candidates = [...passed];
      const tsconfig = candidates.find((each) => !each.problem && each.members.has(keyOf(file)));
      if (tsconfig) return { tsconfig };
      const problem = candidates.find((each) => each.problem)?.problem;
      if (problem) return { problem };
      if (folder.endsWith('/node_modules')) break;
    }
    return { tsconfig: [...passed].find((each) => mayImport(each, file)) };
  }

  /** References come first: a root that lists them often takes in every file only by default. */
  #addWithReferences(path: string, found: Set<Tsconfig>, entered = new Set<string>()): void {
    const tsconfig = this.tsconfigAt(path);
    if (!tsconfig || entered.has(path)) return;
    entered.add(path);
    for (const reference of tsconfig.parsed.projectReferences ?? []) {
      this.#addWithReferences(ts.resolveProjectReferencePath(reference), found, entered);
    }
    found.add(tsconfig);
  }
}

/**
 * A tsconfig that names only its entry points in `files` owns what they import from below them. So
 * does one that leaves components to the bundler.
 */
function mayImport({ parsed }: Tsconfig, file: string): boolean {
  const { files } = parsed.raw as { files?: unknown[] };
  if (!parsed.options.allowJs && /\.[cm]?jsx?$/.test(file)) return false;
  const entryPoints = parsed.fileNames.slice(
    0,
    isComponent(file) ? undefined : (files?.length ?? 0),
  );
  return entryPoints.some((entry) => keyOf(file).startsWith(keyOf(`${dirname(entry)}/`)));
}
