import 'typescript';

// The compiler is bundled at one exact version, so these cannot change under us.
declare module 'typescript' {
  /** Applies a tsconfig's `include` and `exclude` to a file system of the caller's. */
  function matchFiles(
    folder: string,
    extensions: readonly string[],
    excludes: readonly string[] | undefined,
    includes: readonly string[],
    useCaseSensitiveFileNames: boolean,
    currentDirectory: string,
    depth: number | undefined,
    entriesOf: (folder: string) => { files: string[]; directories: string[] },
    realpath: (path: string) => string,
  ): string[];

  function computeCommonSourceDirectoryOfFilenames(
    files: readonly string[],
    currentDirectory: string,
    keyOf: (path: string) => string,
  ): string;

  interface SourceFile {
    /** Every module specifier, those of `require` in JavaScript included. */
    readonly imports: readonly StringLiteralLike[];
    /** The key that a program knows the file by. */
    readonly path: string;
    externalModuleIndicator?: Node | true;
  }

  enum FileIncludeKind {
    RootFile = 0,
    Import = 3,
  }

  interface Program {
    /** By a file's `path`: each way in which it came in, with the `path` of the file that asked. */
    getFileIncludeReasons(): Map<string, { kind: FileIncludeKind; file?: string }[]>;
  }

  interface CompilerHost {
    /** Reads a referenced project's source in place of its build output. */
    useSourceOfProjectReferenceRedirect?(): boolean;
  }
}
