import { dirname } from 'node:path';
import type ts from 'typescript';
import type { ConfigProblem } from '../../settings/config-problem.js';
import { Files } from './files.js';
import { ImportSketches } from './import-sketches.js';
import { InstalledPackages } from './installed-packages.js';
import { Ownership } from './ownership.js';
import { ParsedFiles } from './parsed-files.js';
import { PLUG_AND_PLAY_FILES } from './plug-and-play.js';
import { Project, type Checkpoint, type Surroundings } from './project.js';
import type { SiblingPackages } from './sibling-packages.js';

/** A file, ready to be analysed. */
export interface LoadedFile {
  program: ts.Program;
  sourceFile: ts.SourceFile;
}

const decidesLayout = (file: string): boolean =>
  ['.json', ...PLUG_AND_PLAY_FILES].some((ending) => file.endsWith(ending));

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
    this.#shared = {
      files,
      libFolder,
      parsed: new ParsedFiles(files),
      sketches: new ImportSketches(files),
      ownership: new Ownership(files),
      installed: new InstalledPackages(files),
    };
  }

  /** Takes a file's unsaved text, or closes the file if there is none. */
  setText(file: string, text: string | undefined): void {
    const opensOrCloses = this.files.isOpen(file) !== (text !== undefined);
    this.files.setBuffer(file, text);
    this.#forgetText(file);
    this.#revision++;
    if (opensOrCloses && this.files.disk.kindOf(file) !== 'file') this.#forgetLayout();
  }

  /** Catches up with the disk. Tells whether only source changed, or also what imports lead to. */
  refresh(): 'source' | 'layout' | undefined {
    const { files, layout } = this.files.disk.takeChanges();
    for (const file of files) this.#forgetText(file);
    if (layout || files.some(decidesLayout)) {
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

  /** The other packages of a monorepo through which a file can reach the library. */
  siblingsOf(file: string): SiblingPackages {
    return this.#projectOf(file).siblings;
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

  /**
   * Those of these files that can reach the library, and so can have findings. With each is the
   * nearest file that imports the library for it. This costs far less than loading them.
   */
  reaching(files: readonly string[], checkpoint: Checkpoint): Map<string, string> {
    return new Map(
      [...this.#byProject(files)].flatMap(([project, roots]) => [
        ...project.waysToLibrary(roots, checkpoint),
      ]),
    );
  }

  /** Loads any files, a project at a time, into programs that are not kept. */
  *loadEach(files: readonly string[], checkpoint: Checkpoint): Generator<[string, LoadedFile]> {
    for (const [project, roots] of this.#byProject(files)) {
      const program = project.programOf(roots, checkpoint);
      this.#shared.parsed.keepOnly([program, ...this.#keptPrograms()]);
      for (const file of roots) {
        checkpoint();
        if (program.getSourceFile(file)) yield [file, loadedFrom(program, file)];
      }
    }
  }

  /** Loads a file again with more files beside it, into a program that is not kept. */
  loadWith(
    file: string,
    { program }: LoadedFile,
    others: readonly string[],
    checkpoint: Checkpoint,
  ): LoadedFile {
    const roots = [...program.getRootFileNames(), ...others];
    return loadedFrom(this.#projectOf(file).programOf(roots, checkpoint), file);
  }

  /** Lets go of the projects that have no open file, and of the trees that only they used. */
  releaseIdle(): void {
    const busy = new Set(this.files.open.map((file) => this.#projectOf(file)));
    for (const project of this.#programs.keys()) {
      if (!busy.has(project)) this.#programs.delete(project);
    }
    this.#shared.parsed.keepOnly(this.#keptPrograms());
  }

  #byProject(files: readonly string[]): Map<Project, string[]> {
    const groups = new Map<Project, string[]>();
    for (const file of files) {
      const project = this.#projectOf(file);
      if (!groups.get(project)?.push(file)) groups.set(project, [file]);
    }
    return groups;
  }

  #forgetText(file: string): void {
    this.#shared.parsed.forget(file);
    this.#shared.sketches.forget(file);
  }

  #keptPrograms(): ts.Program[] {
    return [...this.#programs.values()].map(({ program }) => program);
  }

  /** Any import may now resolve elsewhere. The syntax trees stay, so starting over is cheap. */
  #forgetLayout(): void {
    this.files.forgetLinks();
    this.#shared.ownership = new Ownership(this.files);
    this.#shared.installed = new InstalledPackages(this.files);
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
