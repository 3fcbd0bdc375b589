// The entry of the bundle that holds the compiler. The editor and `chainscope check` both ask here.
import { inspect } from 'node:util';
import { foreignScriptIn, writtenTextOf } from './analysis/projects/components.js';
import {
  unresolvedLibraryImport,
  unresolvedSiblingImport,
} from './analysis/projects/library-import.js';
import type { Checkpoint } from './analysis/projects/project.js';
import { Projects, type LoadedFile } from './analysis/projects/projects.js';
import { completionsAt } from './assist/completions.js';
import { eventAt } from './assist/event-uses.js';
import { quickFixesOf } from './assist/fixes.js';
import { hintsIn } from './assist/hints.js';
import { hoverAt } from './assist/hover.js';
import { outlineOf } from './assist/outline.js';
import { Search } from './assist/search.js';
import { isInstalled } from './files/paths.js';
import { locate, type FileReport, type Report } from './reporting/report.js';
import { findingsOf } from './rules/findings.js';
import type { Finding } from './rules/rule.js';
import type { ConfigProblem } from './settings/config-problem.js';
import { readSeverities, type Severities } from './settings/severities.js';
import { SourceView } from './analysis/source-view.js';

export { manifestSchema } from './settings/severities.js';
export { RULES } from './rules/index.js';

interface Checked {
  findings: Finding[];
  report: Report;
}

/** The files of a workspace, and all that can be asked about them. Positions are offsets. */
export class Workspace {
  readonly #projects: Projects;
  readonly #search: Search;
  /** By package.json. */
  readonly #severities = new Map<string, Severities>();
  /** By open file, until anything changes. Editors ask for fixes at every move of the cursor. */
  readonly #checked = new Map<string, Checked>();

  constructor(libFolder: string) {
    this.#projects = new Projects(libFolder);
    this.#search = new Search(this.#projects);
  }

  /** Takes a file's unsaved text, or closes the file if there is none. */
  setText(file: string, text: string | undefined): void {
    this.#projects.setText(file, text);
    this.#checked.clear();
  }

  /** Catches up with the disk. Tells whether anything changed, and how many milliseconds it took. */
  refresh(): { changed: boolean; took: number } {
    const started = performance.now();
    const change = this.#projects.refresh();
    if (change) this.#checked.clear();
    if (change === 'layout') {
      this.#severities.clear();
      this.#search.forgetSymbols();
    }
    return { changed: change !== undefined, took: performance.now() - started };
  }

  releaseIdle(): void {
    this.#projects.releaseIdle();
    this.#search.forgetSymbols();
  }

  check(checkpoint: Checkpoint, file: string): Report {
    return this.#checkOpen(file, checkpoint).report;
  }

  /** Checks files that need not be open. Those that cannot reach the library are not even parsed. */
  *checkEach(checkpoint: Checkpoint, files: string[]): Generator<FileReport> {
    const importers = this.#projects.reaching(files, checkpoint);
    for (const file of files.filter((each) => !importers.has(each))) {
      yield { file, text: '', findings: [], problems: this.#setUpProblemsOf(file), failures: [] };
    }
    for (const [file, loaded] of this.#projects.loadEach([...importers.keys()], checkpoint)) {
      const { report } = this.#check(file, loaded, checkpoint, importers.get(file));
      yield { file, text: writtenTextOf(loaded.sourceFile), ...report };
    }
  }

  fixes(checkpoint: Checkpoint, file: string, start: number, end: number) {
    const { findings } = this.#checkOpen(file, checkpoint);
    const touched = findings.filter((finding) => finding.start <= end && start <= finding.end);
    const view = this.#view(file, checkpoint);
    return quickFixesOf(view, touched).filter(({ edits }) =>
      edits.every((edit) => view.isCode(edit)),
    );
  }

  completions(checkpoint: Checkpoint, file: string, offset: number) {
    return completionsAt(this.#view(file, checkpoint), offset);
  }

  hover(checkpoint: Checkpoint, file: string, offset: number, folders: string[] = []) {
    return hoverAt(this.#view(file, checkpoint), offset, (event) =>
      this.#search.callbacksOf(checkpoint, event, folders),
    );
  }

  hints(checkpoint: Checkpoint, file: string, start: number, end: number) {
    return hintsIn(this.#view(file, checkpoint), start, end);
  }

  outline(checkpoint: Checkpoint, file: string) {
    return outlineOf(this.#view(file, checkpoint));
  }

  /** The runs and callbacks, anywhere in `folders`, of the event that is named at an offset. */
  async eventUses(checkpoint: Checkpoint, file: string, offset: number, folders: string[]) {
    const event = eventAt(this.#view(file, checkpoint), offset);
    return (
      event && { isRun: event.isRun, ...(await this.#search.usesOf(checkpoint, event, folders)) }
    );
  }

  symbols(checkpoint: Checkpoint, query: string, folders: string[]) {
    return this.#search.symbols(checkpoint, query, folders);
  }

  #view(file: string, checkpoint: Checkpoint): SourceView {
    return new SourceView(this.#projects.loadOpen(file, checkpoint));
  }

  #checkOpen(file: string, checkpoint: Checkpoint): Checked {
    const checked =
      this.#checked.get(file) ??
      this.#check(file, this.#projects.loadOpen(file, checkpoint), checkpoint);
    this.#checked.set(file, checked);
    return checked;
  }

  /** `importer` is the file that imports the library for this one. */
  #check(file: string, loaded: LoadedFile, checkpoint: Checkpoint, importer = file): Checked {
    const { severities } = this.#severitiesOf(file);
    const { program } = loaded;
    const sourceFile =
      (!isInstalled(importer) && program.getSourceFile(importer)) || loaded.sourceFile;
    const setUp = [
      ...this.#setUpProblemsOf(file),
      unresolvedLibraryImport({ program, sourceFile }, this.#projects.files),
      unresolvedSiblingImport({ program, sourceFile }, this.#projects.siblingsOf(file)),
      foreignScriptIn(loaded.sourceFile),
    ];
    const failures: string[] = [];
    const onRuleError = (rule: string, error: unknown) =>
      failures.push(`The rule ${rule} failed.\nIn ${file}: ${inspect(error)}`);
    const find = ({ model }: SourceView) =>
      findingsOf(model, { severities, checkpoint, onRuleError });
    let view = new SourceView(loaded);
    let findings = find(view);
    // A plug-in that the file does not import may be what makes it right.
    const events = findings.flatMap(({ event }) => event ?? []);
    const others = this.#search.unloadedFilesOn(checkpoint, events, loaded);
    if (others.length > 0) {
      view = new SourceView(this.#projects.loadWith(file, loaded, others, checkpoint));
      findings = find(view);
    }
    const located = findings.map((finding) => locate(finding, view));
    const problems = setUp.filter((problem) => problem !== undefined);
    return { findings, report: { findings: located, problems, failures } };
  }

  #setUpProblemsOf(file: string): ConfigProblem[] {
    const inTsconfig = this.#projects.problemOf(file);
    return [...(inTsconfig ? [inTsconfig] : []), ...this.#severitiesOf(file).problems];
  }

  #severitiesOf(file: string): Severities {
    const { files } = this.#projects;
    const manifest = files.nearest('package.json', file) ?? '';
    let severities = this.#severities.get(manifest);
    if (!severities) {
      severities = readSeverities(manifest, (manifest && files.readFile(manifest)) ?? '');
      this.#severities.set(manifest, severities);
    }
    return severities;
  }
}
