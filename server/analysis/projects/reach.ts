import ts from 'typescript';

/** A file that comes in by any other way, such as `types` or a `///` reference, is there for all. */
const PRIVATE_WAYS = [ts.FileIncludeKind.RootFile, ts.FileIncludeKind.Import];

/**
 * Follows a program's imports backwards. For each file that imports one of the `ends`, however
 * remotely, gives the nearest. What reaches a global declaration is reached by every file.
 */
export function reachOf(
  program: ts.Program,
  ends: readonly ts.SourceFile[],
  globals: readonly string[],
): (file: string) => string | undefined {
  const reasons = program.getFileIncludeReasons();
  const reached = new Map(ends.map(({ path, fileName }) => [path, fileName]));
  let byAll: string | undefined;
  for (const [path, end] of reached) {
    for (const { file: importer, kind } of reasons.get(path) ?? []) {
      if (importer && !reached.has(importer)) reached.set(importer, end);
      if (!PRIVATE_WAYS.includes(kind)) byAll ??= end;
    }
  }
  const endOf = (file: string) => reached.get(program.getSourceFile(file)?.path ?? '');
  byAll ??= globals.map(endOf).find(Boolean);
  return (file) => endOf(file) ?? byAll;
}
