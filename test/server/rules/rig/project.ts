import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import ts from 'typescript';
import { modelOf } from '../../../../server/analysis/file-model.js';
import { normalPath } from '../../../../server/files/paths.js';
import { applyEdits } from '../../../../server/reporting/safe-fixes.js';
import { findingsOf } from '../../../../server/rules/findings.js';
import type { Fix } from '../../../../server/rules/rule.js';

/** Inside this package, so that `chainscope` is found by its `exports`, as a user's is. */
const folder = normalPath(join(import.meta.dirname, 'in-memory'));

const OPTIONS: ts.CompilerOptions = {
  allowJs: true,
  jsx: ts.JsxEmit.Preserve,
  lib: ['lib.es2020.d.ts'],
  module: ts.ModuleKind.NodeNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  noEmit: true,
  strict: true,
  target: ts.ScriptTarget.ES2022,
  types: [],
};

const disk = ts.createCompilerHost(OPTIONS);

function remembered(read) {
  const answers = new Map();
  return (path, ...rest) => {
    if (!answers.has(path)) answers.set(path, read(path, ...rest));
    return answers.get(path);
  };
}

const onDisk = {
  fileExists: remembered(disk.fileExists),
  directoryExists: remembered(disk.directoryExists),
  readFile: remembered(disk.readFile),
  getSourceFile: remembered(disk.getSourceFile),
};

function programOf(texts: Map<string, string>, options: ts.CompilerOptions) {
  const rootNames = [...texts.keys()].filter((path) => !path.endsWith('.json'));
  const program = ts.createProgram({
    rootNames: [join(import.meta.dirname, 'shop.d.ts'), ...rootNames],
    options: { ...OPTIONS, ...options },
    host: {
      ...disk,
      realpath: (path) => path,
      directoryExists: (path) => path.startsWith(folder) || onDisk.directoryExists(path),
      fileExists: (path) => texts.has(path) || onDisk.fileExists(path),
      readFile: (path) => texts.get(path) ?? onDisk.readFile(path),
      getSourceFile: (path, how) =>
        texts.has(path)
          ? ts.createSourceFile(path, texts.get(path)!, how)
          : onDisk.getSourceFile(path, how),
    },
  });
  // As in the server: making the checker binds the files, which gives their nodes parents.
  program.getTypeChecker();
  return program;
}

/** The projects that have no program yet. */
const waiting = new Set<Project>();

let count = 0;

/**
 * Texts by file name, checked against the built declarations. A checker costs far more than a case,
 * so the projects that are waiting when one is first asked share it, and each sees only its own files.
 */
export class Project {
  readonly #folder = `${folder}/${count++}/`;
  #program: ts.Program | undefined;

  constructor(
    readonly files: Record<string, string>,
    readonly options: ts.CompilerOptions = {},
  ) {
    waiting.add(this);
  }

  get program(): ts.Program {
    if (this.#program) return this.#program;
    const batch = [...waiting].filter(({ options }) => isDeepStrictEqual(options, this.options));
    const texts = batch.flatMap((project) =>
      Object.entries(project.files).map(([name, text]) => [project.pathOf(name), text] as const),
    );
    const shared = programOf(new Map(texts), this.options);
    for (const project of batch) {
      const isInSight = ({ fileName }) =>
        !fileName.startsWith(folder) || fileName.startsWith(project.#folder);
      project.#program = {
        ...shared,
        getSourceFiles: () => shared.getSourceFiles().filter(isInSight),
      };
      waiting.delete(project);
    }
    return this.#program!;
  }

  pathOf(name: string) {
    return this.#folder + name;
  }

  get #sourceFiles() {
    return Object.keys(this.files)
      .filter((name) => !name.includes('node_modules'))
      .flatMap((name) => this.program.getSourceFile(this.pathOf(name)) ?? []);
  }

  /** What all the rules find in all the files. A rule that throws fails the test. */
  findings(severities = {}) {
    const onRuleError = (_rule, error) => {
      throw error;
    };
    return this.#sourceFiles.flatMap((sourceFile) =>
      findingsOf(modelOf(this.program, sourceFile), { severities, onRuleError }),
    );
  }

  compilerErrors() {
    return this.#sourceFiles
      .flatMap((sourceFile) => [
        ...this.program.getSyntacticDiagnostics(sourceFile),
        ...this.program.getSemanticDiagnostics(sourceFile),
      ])
      .map(({ code, messageText }) => ({
        code,
        message: ts.flattenDiagnosticMessageText(messageText, '\n'),
      }));
  }

  fixedBy({ edits }: Fix) {
    const fixed = Object.entries(this.files).map(([name, text]) => {
      const own = edits.filter(({ file }) => file === this.pathOf(name));
      return [name, applyEdits(text, own)];
    });
    return new Project(Object.fromEntries(fixed), this.options);
  }
}
