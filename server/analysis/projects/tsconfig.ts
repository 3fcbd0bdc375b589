import { dirname } from 'node:path';
import ts from 'typescript';
import { Lines } from '../../files/lines.js';
import { COMPONENT_EXTENSIONS, isDeclarationFile } from '../../files/paths.js';
import type { ConfigProblem } from '../../settings/config-problem.js';
import { keyOf, type Files } from './files.js';

/** A tsconfig.json or jsconfig.json, as read. */
export interface Tsconfig {
  path: string;
  parsed: ts.ParsedCommandLine;
  /** The keys of the files that it lists. */
  members: ReadonlySet<string>;
  problem?: ConfigProblem;
}

/** A newer compiler's options and values, and a project that has no files yet. */
const HARMLESS_ERRORS = new Set([5023, 5025, 6046, 17017, 17018, 5078, 5079, 18002, 18003]);

/** For files that no tsconfig owns. Every file is a module, so that neighbours share no names. */
export const DEFAULT_OPTIONS: ts.CompilerOptions = {
  allowJs: true,
  jsx: ts.JsxEmit.Preserve,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  target: ts.ScriptTarget.ESNext,
  types: ['node'],
};

const COMPONENTS = COMPONENT_EXTENSIONS.map((extension) => ({
  extension,
  isMixedContent: true,
  scriptKind: ts.ScriptKind.Deferred,
}));

export function readTsconfig(path: string, files: Files): Tsconfig {
  const source = ts.readJsonConfigFile(path, files.readFile);
  const parsed = ts.parseJsonSourceFileConfigFileContent(
    source,
    files,
    dirname(path),
    {},
    path,
    [],
    COMPONENTS,
  );
  if (usesCompilerBefore6(path, files)) {
    parsed.options.strict ??= false;
    parsed.options.types ??= ['*'];
    if (!parsed.options.composite) parsed.options.rootDir ??= commonFolderOf(parsed, path);
  }
  const error = ts
    .getConfigFileParsingDiagnostics(parsed)
    .find(({ code }) => !HARMLESS_ERRORS.has(code));
  const members = new Set(parsed.fileNames.map(keyOf));
  return { path, parsed, members, problem: error && problemFrom(error, path) };
}

function commonFolderOf({ fileNames }: ts.ParsedCommandLine, tsconfig: string): string {
  const emitted = fileNames.filter((file) => !isDeclarationFile(file));
  return ts.computeCommonSourceDirectoryOfFilenames(emitted, dirname(tsconfig), keyOf);
}

/** TypeScript 6 changed three defaults. A project must be read as its own compiler reads it. */
function usesCompilerBefore6(tsconfig: string, files: Files): boolean {
  const manifest = files.nearest('node_modules/typescript/package.json', tsconfig);
  return manifest !== undefined && /"version":\s*"[0-5]\./.test(files.readFile(manifest) ?? '');
}

function problemFrom(error: ts.Diagnostic, tsconfig: string): ConfigProblem {
  const cause = ts.flattenDiagnosticMessageText(error.messageText, ' ');
  const { file, start = 0 } = error;
  return {
    kind: 'tsconfig',
    file: file?.fileName ?? tsconfig,
    line: file?.text ? new Lines(file.text).positionAt(start).line + 1 : undefined,
    message: `${cause.replace(/\.?$/, '.')} Its files are checked with default options.`,
  };
}
