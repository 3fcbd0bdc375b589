import type { ConfigProblem } from '../../settings/config-problem.js';
import { Lines } from '../../files/lines.js';
import type { LoadedFile } from './projects.js';

/** If the library's types cannot be found, no rule has anything to say. That must not look clean. */
export function unresolvedLibraryImport({
  program,
  sourceFile,
}: LoadedFile): ConfigProblem | undefined {
  const specifier = sourceFile.imports.find(
    (each) =>
      /^chainscope(?:\/links)?$/.test(each.text) &&
      !program.getTypeChecker().getSymbolAtLocation(each),
  );
  if (!specifier) return undefined;
  const cure = specifier.text.includes('/')
    ? ', and use a `moduleResolution` that reads `exports`'
    : '';
  return {
    kind: 'import',
    file: sourceFile.fileName,
    line: new Lines(sourceFile.text).positionAt(specifier.end).line + 1,
    message: `Cannot find '${specifier.text}', so its chains are not checked. Install the package${cure}.`,
  };
}
