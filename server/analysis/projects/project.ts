import ts from 'typescript';
import { keyOf, type Files } from './files.js';
import type { Ownership } from './ownership.js';
import { parsingKeyOf, type ParsedFiles } from './parsed-files.js';
import { DEFAULT_OPTIONS, type Tsconfig } from './tsconfig.js';

/** What all projects of a workspace share. */
export interface Surroundings {
  files: Files;
  parsed: ParsedFiles;
  ownership: Ownership;
  /** Where the compiler's `lib.*.d.ts` files are. */
  libFolder: string;
}

/** Called now and then during long work. It throws if the work is no longer wanted. */
export type Checkpoint = () => void;

/** The files that one tsconfig owns, or the files of one package that none owns. */
export class Project {
  readonly #shared: Surroundings;
  readonly #folder: string;
  readonly #tsconfig: ts.ParsedCommandLine | undefined;
  readonly #options: ts.CompilerOptions;

  constructor(shared: Surroundings, folder: string, tsconfig?: Tsconfig) {
    this.#shared = shared;
    this.#folder = folder;
    this.#tsconfig = tsconfig?.parsed;
    this.#options = { ...(tsconfig?.parsed.options ?? DEFAULT_OPTIONS), noEmit: true };
  }

  /**
   * A program of these files, what they import, and the project's global declarations. The rest of
   * the project cannot change their types, so it is never parsed.
   */
  programOf(files: readonly string[], checkpoint: Checkpoint, previous?: ts.Program): ts.Program {
    const { parsed } = this.#shared;
    const globals = this.#tsconfig?.fileNames.filter((file) => parsed.declaresGlobals(file)) ?? [];
    return ts.createProgram({
      rootNames: [...new Set([...globals, ...files])],
      options: this.#options,
      projectReferences: this.#tsconfig?.projectReferences,
      host: this.#host(checkpoint),
      oldProgram: previous,
    });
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
