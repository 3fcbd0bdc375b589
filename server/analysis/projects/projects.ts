import { dirname } from 'node:path';
import type ts from 'typescript';
import type { ConfigProblem } from '../../settings/config-problem.js';
import { Files } from './files.js';
import { Ownership } from './ownership.js';
import { ParsedFiles } from './parsed-files.js';
import { Project, type Checkpoint, type Surroundings } from './project.js';

/** A file, ready to be analysed. */
export interface LoadedFile {
  program: ts.Program;
  sourceFile: ts.SourceFile;
}

function loadedFrom(program: ts.Program, file: string): LoadedFile {
  const sourceFile = program.getSourceFile(file);
  if (!sourceFile) throw new Error(`The compiler did not take ${file}.`);
  // Making the checker binds the files, which gives their nodes parents.
  program.getTypeChecker();
  return { program, sourceFile };
}

/** Gives every file the program of the project that owns it, and keeps those programs current. */
export class Projects {
  readonly files = new Files();
  readonly #shared: Surroundings;
  readonly #projects = new Map<string, Project>();
  /** The program of each project's open files, and the revision that it was made at. */
  readonly #programs = new Map<Project, { program: ts.Program; revision: number }>();
  #revision = 0;

  constructor(libFolder: string) {
    const { files } = this;
    const [parsed, ownership] = [new ParsedFiles(files), new Ownership(files)];
    this.#shared = { files, parsed, ownership, libFolder };
  }

  /** Takes a file's unsaved text, or closes the file if there is none. */
  setText(file: string, text: string | undefined): void {
    const opensOrCloses = this.files.isOpen(file) !== (text !== undefined);
    this.files.setBuffer(file, text);
    this.#shared.parsed.forget(file);
    this.#revision++;
    if (opensOrCloses && this.files.disk.kindOf(file) !== 'file') this.#forgetLayout();
  }

  /** Catches up with the disk. Tells whether only source changed, or also what imports lead to. */
  refresh(): 'source' | 'layout' | undefined {
    const { files, layout } = this.files.disk.takeChanges();
    for (const file of files) this.#shared.parsed.forget(file);
    if (layout || files.some((file) => file.endsWith('.json'))) {
      this.#forgetLayout();
      return 'layout';
    }
    if (files.length === 0) return undefined;
    this.#revision++;
    return 'source';
  }

  /** What is wrong with the tsconfig that should own a file. */
  problemOf(file: string): ConfigProblem | undefined {
    return this.#shared.ownership.ownerOf(file).problem;
  }

  /** Loads an open file into a program that is kept, so that the next keystroke is cheap. */
  loadOpen(file: string, checkpoint: Checkpoint): LoadedFile {
    const project = this.#projectOf(file);
    let latest = this.#programs.get(project);
    if (latest?.revision !== this.#revision) {
      const roots = this.files.open.filter((open) => this.#projectOf(open) === project);
      const program = project.programOf(roots, checkpoint, latest?.program);
      this.#programs.set(project, (latest = { program, revision: this.#revision }));
    }
    return loadedFrom(latest.program, file);
  }

  /** Loads any files, a project at a time, into programs that are not kept. */
  *loadEach(files: readonly string[], checkpoint: Checkpoint): Generator<[string, LoadedFile]> {
    const groups = new Map<Project, string[]>();
    for (const file of files) {
      const project = this.#projectOf(file);
      if (!groups.get(project)?.push(file)) groups.set(project, [file]);
    }
    for (const [project, roots] of groups) {
      const program = project.programOf(roots, checkpoint);
      this.#shared.parsed.keepOnly([program, ...this.#keptPrograms()]);
      for (const file of roots) {
        checkpoint();
        if (program.getSourceFile(file)) yield [file, loadedFrom(program, file)];
      }
    }
  }

  /** Lets go of the projects that have no open file, and of the trees that only they used. */
  releaseIdle(): void {
    const busy = new Set(this.files.open.map((file) => this.#projectOf(file)));
    for (const project of this.#programs.keys()) {
      if (!busy.has(project)) this.#programs.delete(project);
    }
    this.#shared.parsed.keepOnly(this.#keptPrograms());
  }

  #keptPrograms(): ts.Program[] {
    return [...this.#programs.values()].map(({ program }) => program);
  }

  /** Any import may now resolve elsewhere. The syntax trees stay, so starting over is cheap. */
  #forgetLayout(): void {
    this.#shared.ownership = new Ownership(this.files);
    this.#projects.clear();
    this.#programs.clear();
  }

  #projectOf(file: string): Project {
    const { tsconfig } = this.#shared.ownership.ownerOf(file);
    const anchor = tsconfig?.path ?? this.files.nearest('package.json', file);
    const key = anchor ?? dirname(file);
    let project = this.#projects.get(key);
    if (!project) {
      project = new Project(this.#shared, dirname(anchor ?? file), tsconfig);
      this.#projects.set(key, project);
    }
    return project;
  }
}
