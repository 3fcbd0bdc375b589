import { basename } from 'node:path';
import type { ConfigProblem } from '../../settings/config-problem.js';
import { Lines } from '../../files/lines.js';
import type { Files } from './files.js';
import type { LoadedFile } from './projects.js';
import type { SiblingPackages } from './sibling-packages.js';

function howToInstall(file: string, files: Files): string {
  const yarn = files.linkPackagesFor(file);
  if (!yarn) return 'Install the package';
  return yarn.isRead
    ? "Under Yarn Plug'n'Play, list it in this package's dependencies and run `yarn install`"
    : `Yarn Plug'n'Play's ${basename(yarn.table)} cannot be read. Install with Yarn 2 or later, or without Plug'n'Play`;
}

/** If the library's types cannot be found, no rule has anything to say. That must not look clean. */
export function unresolvedLibraryImport(
  { program, sourceFile }: LoadedFile,
  files: Files,
): ConfigProblem | undefined {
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
    message: `Cannot find '${specifier.text}', so its chains are not checked. ${howToInstall(sourceFile.fileName, files)}${cure}.`,
  };
}

/** Nor must it look clean when the way to the library leads through a package that is not built. */
export function unresolvedSiblingImport(
  { program, sourceFile }: LoadedFile,
  siblings: SiblingPackages,
): ConfigProblem | undefined {
  for (const specifier of sourceFile.imports) {
    const manifest = siblings.importedBy(specifier.text);
    if (!manifest || program.getTypeChecker().getSymbolAtLocation(specifier)) continue;
    const message = `Cannot find the types of '${specifier.text}', so chains that come from it are not checked. Build that package, or set \`allowJs\` if it is JavaScript.`;
    return { kind: 'unreadable', file: manifest, message };
  }
  return undefined;
}
