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

  interface SourceFile {
    /** Every module specifier, those of `require` in JavaScript included. */
    readonly imports: readonly StringLiteralLike[];
  }

  interface CompilerHost {
    /** Reads a referenced project's source in place of its build output. */
    useSourceOfProjectReferenceRedirect?(): boolean;
  }
}
