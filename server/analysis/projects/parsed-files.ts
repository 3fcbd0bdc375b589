import ts from 'typescript';
import { isComponent } from '../../files/paths.js';
import { parseComponent } from './components.js';
import { keyOf, type Files } from './files.js';

const ADDS_GLOBALS = /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b/;
const HAS_REFERENCE = /^\/\/\/\s*<ref/m;
const IS_MODULE = /^\s*(?:import|export)\b|\brequire\(|\bmodule\.exports\b|\bexports\.\w/m;

/** Whether a text has declarations of its own for files that do not import it. */
export const addsGlobals = (text: string): boolean =>
  !IS_MODULE.test(text) || ADDS_GLOBALS.test(text);

const registry = ts.createDocumentRegistry();

/** The same for all options under which a file parses and binds alike. */
export const parsingKeyOf = (options: ts.CompilerOptions): string =>
  // The compiler's key ends with the folder of `paths`, which would keep projects from sharing.
  registry.getKeyForCompilationSettings({ ...options, pathsBasePath: undefined });

/** Syntax trees, shared by all projects and kept until their file changes or no program uses it. */
export class ParsedFiles {
  readonly #files: Files;
  /** By file, then by the options that it was parsed under. */
  readonly #trees = new Map<string, Map<string, ts.SourceFile>>();
  readonly #declaresGlobals = new Map<string, boolean>();

  constructor(files: Files) {
    this.#files = files;
  }

  get(file: string, parsingKey: string, how: ts.CreateSourceFileOptions, beforeParse: () => void) {
    const key = `${parsingKey}|${how.impliedNodeFormat}`;
    const variants = this.#trees.get(keyOf(file)) ?? new Map<string, ts.SourceFile>();
    if (!variants.has(key)) {
      beforeParse();
      const text = this.#files.readFile(file);
      if (text === undefined) return undefined;
      const parse = isComponent(file) ? parseComponent : ts.createSourceFile;
      this.#trees.set(keyOf(file), variants.set(key, parse(file, text, how)));
    }
    return variants.get(key);
  }

  /** Whether a file can matter to files that do not import it. Told from its text, unparsed. */
  declaresGlobals(file: string): boolean {
    if (file.endsWith('.json') || isComponent(file)) return false;
    let declares = this.#declaresGlobals.get(keyOf(file));
    if (declares === undefined) {
      const text = this.#files.readFile(file) ?? '';
      declares = addsGlobals(text) || HAS_REFERENCE.test(text);
      this.#declaresGlobals.set(keyOf(file), declares);
    }
    return declares;
  }

  forget(file: string): void {
    this.#trees.delete(keyOf(file));
    this.#declaresGlobals.delete(keyOf(file));
  }

  keepOnly(programs: readonly ts.Program[]): void {
    const used = new Set(programs.flatMap((program) => program.getSourceFiles()));
    for (const [file, variants] of this.#trees) {
      for (const [key, tree] of variants) if (!used.has(tree)) variants.delete(key);
      if (variants.size === 0) this.#trees.delete(file);
    }
  }
}
