import ts from 'typescript';
import { isInLibrary } from '../source/library.js';
import { keyOf, type Files } from './files.js';
import type { ImportSketches } from './import-sketches.js';
import type { InstalledPackages } from './installed-packages.js';
import type { Ownership } from './ownership.js';
import { addsGlobals, parsingKeyOf, type ParsedFiles } from './parsed-files.js';
import { reachOf } from './reach.js';
import { SiblingPackages } from './sibling-packages.js';
import { DEFAULT_OPTIONS, type Tsconfig } from './tsconfig.js';

/** What all projects of a workspace share. */
export interface Surroundings {
  files: Files;
  parsed: ParsedFiles;
  sketches: ImportSketches;
  ownership: Ownership;
  installed: InstalledPackages;
  /** Where the compiler's `lib.*.d.ts` files are. */
  libFolder: string;
}

/** Called now and then during long work. It throws if the work is no longer wanted. */
export type Checkpoint = () => void;

/** The files that one tsconfig owns, or the files of one package that none owns. */
export class Project {
  readonly siblings: SiblingPackages;
  readonly #shared: Surroundings;
  readonly #folder: string;
  readonly #tsconfig: ts.ParsedCommandLine | undefined;
  readonly #options: ts.CompilerOptions;
  readonly #references: ts.ProjectReference[];

  constructor(shared: Surroundings, folder: string, tsconfig?: Tsconfig) {
    this.#shared = shared;
    this.#folder = folder;
    this.#tsconfig = tsconfig?.parsed;
    const { files } = shared;
    this.siblings = new SiblingPackages(files, files.nearest('package.json', `${folder}/index`));
    const implied = this.siblings.tsconfigs.filter((path) => path !== tsconfig?.path);
    this.#references = [
      ...(tsconfig?.parsed.projectReferences ?? []),
      ...implied.map((path) => ({ path })),
    ];
    this.#options = {
      ...(tsconfig?.parsed.options ?? DEFAULT_OPTIONS),
      noEmit: true,
      allowNonTsExtensions: true,
    };
  }

  /**
   * A program of these files, what they import, and the project's global declarations. The rest of
   * the project cannot change their types, so it is never parsed.
   */
  programOf(files: readonly string[], checkpoint: Checkpoint, previous?: ts.Program): ts.Program {
    return ts.createProgram({
      rootNames: [...new Set([...this.#globals(), ...files])],
      options: this.#options,
      projectReferences: this.#references,
      host: this.#host(checkpoint),
      oldProgram: previous,
    });
  }

  /**
   * For each of these files that can reach the library, the file through which it does. The compiler
   * resolves the imports, as it will for the check, but of sketches: no file is parsed or bound.
   */
  waysToLibrary(files: readonly string[], checkpoint: Checkpoint): Map<string, string> {
    const { sketches, installed } = this.#shared;
    if (files.every((file) => sketches.of(file).importsLibrary)) {
      return new Map(files.map((file) => [file, file]));
    }
    const globals = this.#globals();
    const getSourceFile: ts.CompilerHost['getSourceFile'] = (file, how) => {
      checkpoint();
      return ts.createSourceFile(file, sketches.of(file).source, how, false, ts.ScriptKind.TS);
    };
    const program = ts.createProgram({
      rootNames: [...new Set([...globals, ...files])],
      options: { ...this.#options, noLib: true },
      projectReferences: this.#references,
      host: { ...this.#host(checkpoint), getSourceFile },
    });
    const isEnd = (tree: ts.SourceFile) =>
      sketches.of(tree.fileName).importsLibrary ||
      isInLibrary(tree) ||
      tree.imports.some(({ text }) => this.siblings.importedBy(text)) ||
      installed.dependsOnLibrary(tree.fileName);
    const seenByAll = globals.filter((file) =>
      addsGlobals(this.#shared.files.readFile(file) ?? ''),
    );
    const endOf = reachOf(program, program.getSourceFiles().filter(isEnd), seenByAll);
    return new Map(
      files.flatMap((file) => {
        const end = endOf(file) ?? (sketches.of(file).namesLibrary && file);
        return end ? [[file, end]] : [];
      }),
    );
  }

  #globals(): string[] {
    const { parsed } = this.#shared;
    return this.#tsconfig?.fileNames.filter((file) => parsed.declaresGlobals(file)) ?? [];
  }

  #host(checkpoint: Checkpoint): ts.CompilerHost {
    const { files, parsed, ownership, libFolder } = this.#shared;
    const parsingKey = parsingKeyOf(this.#options);
    return {
      fileExists: files.fileExists,
      readFile: files.readFile,
      directoryExists: files.directoryExists,
      getDirectories: files.getDirectories,
      readDirectory: (...query) => [...files.readDirectory(...query)],
      realpath: files.realpath,
      getSourceFile: (file, how) =>
        parsed.get(file, parsingKey, how as ts.CreateSourceFileOptions, checkpoint),
      getParsedCommandLine: (path) => ownership.tsconfigAt(path)?.parsed,
      useSourceOfProjectReferenceRedirect: () => true,
      // Comments hold types only in JavaScript, so they are parsed only there.
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
      getDefaultLibLocation: () => libFolder,
      getDefaultLibFileName: (options) => `${libFolder}/${ts.getDefaultLibFileName(options)}`,
      getCurrentDirectory: () => this.#folder,
      getCanonicalFileName: keyOf,
      useCaseSensitiveFileNames: () => files.useCaseSensitiveFileNames,
      getNewLine: () => '\n',
      writeFile: () => {},
    };
  }
}
