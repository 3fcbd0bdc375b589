import { dirname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Checkpoint } from '../analysis/projects/project.js';
import type { LoadedFile, Projects } from '../analysis/projects/projects.js';
import { isInstalled } from '../files/paths.js';
import { holdsCode, ownFilesIn } from '../files/walk.js';
import { SourceView } from '../analysis/source-view.js';
import {
  callbacksIn,
  filesMentioning,
  usesIn,
  type CallbackSummary,
  type EventIdentity,
  type EventUses,
} from './event-uses.js';
import { flatten, outlineOf, type FoundSymbol } from './outline.js';

const MAY_HOLD_CHAIN =
  /chainscope|Pipeline|\bChain\b|\bstages\b|\b(?:run|runAsync|pipe|through|withStages)\s*[(<]/;

const MOST_SYMBOLS = 1000;

/** Whether the query's letters occur in the name, in order. */
function matches(name: string, query: string): boolean {
  let from = 0;
  for (const letter of query) if ((from = name.indexOf(letter, from) + 1) === 0) return false;
  return true;
}

/** Searches a workspace, files that are not open included. Only likely files are parsed. */
export class Search {
  readonly #projects: Projects;
  /** Kept, since an editor asks again at every letter of the query. */
  readonly #symbols = new Map<string, { text: string; symbols: FoundSymbol[] }>();

  constructor(projects: Projects) {
    this.#projects = projects;
  }

  async usesOf(
    checkpoint: Checkpoint,
    event: EventIdentity,
    folders: string[],
  ): Promise<EventUses> {
    const files = this.#reaching(filesMentioning(event.name, this.#textsIn(folders)), checkpoint);
    const uses: EventUses = { runs: [], callbacks: [] };
    for await (const [, view] of this.#views(files, checkpoint)) {
      const { runs, callbacks } = usesIn(view, event);
      uses.runs.push(...runs);
      uses.callbacks.push(...callbacks);
    }
    return uses;
  }

  /** The callbacks that are added to an event, but for those in the files that `isLoaded`. */
  callbacksOf(
    checkpoint: Checkpoint,
    event: EventIdentity & { isLoaded(file: string): boolean },
    folders: string[],
  ): CallbackSummary[] {
    const files = filesMentioning(event.name, this.#textsIn(folders)).filter(
      (file) => !event.isLoaded(file),
    );
    return [...this.#projects.loadEach(this.#reaching(files, checkpoint), checkpoint)].flatMap(
      ([, loaded]) => callbacksIn(new SourceView(loaded).model, event),
    );
  }

  /** The files of a loaded file's package that its program lacks, and that may add to or run these events. */
  unloadedFilesOn(
    checkpoint: Checkpoint,
    events: string[],
    { program, sourceFile }: LoadedFile,
  ): string[] {
    const manifest = this.#projects.files.nearest('package.json', sourceFile.fileName);
    if (!manifest || events.length === 0) return [];
    const texts = this.#textsIn([dirname(manifest)]);
    const mentioning = new Set(
      [...new Set(events)].flatMap((event) => filesMentioning(event, texts)),
    );
    const unloaded = [...mentioning].filter((file) => !program.getSourceFile(file));
    const reaching = new Set(this.#reaching(unloaded, checkpoint));
    // A plug-in that is handed its source need import nothing.
    return unloaded.filter((file) => reaching.has(file) || texts.get(file)?.includes('callbacks'));
  }

  async symbols(checkpoint: Checkpoint, query: string, folders: string[]): Promise<FoundSymbol[]> {
    const likely = [...this.#textsIn(folders)].filter(([, text]) => MAY_HOLD_CHAIN.test(text));
    const known = new Map(this.#symbols);
    const stale = likely
      .filter(([file, text]) => known.get(file)?.text !== text)
      .map(([file]) => file);
    for await (const [file, view] of this.#views(stale, checkpoint)) {
      const entry = { text: view.model.text, symbols: flatten(file, outlineOf(view)) };
      known.set(file, entry);
      this.#symbols.set(file, entry);
    }
    const wanted = query.toLowerCase();
    const isClose = ({ name }: FoundSymbol) => Number(name.toLowerCase().includes(wanted));
    return likely
      .flatMap(([file]) => known.get(file)?.symbols ?? [])
      .filter(({ name }) => matches(name.toLowerCase(), wanted))
      .sort((one, other) => isClose(other) - isClose(one))
      .slice(0, MOST_SYMBOLS);
  }

  forgetSymbols(): void {
    this.#symbols.clear();
  }

  #reaching(files: string[], checkpoint: Checkpoint): string[] {
    return [...this.#projects.reaching(files, checkpoint).keys()];
  }

  #textsIn(folders: string[]): Map<string, string> {
    const { files } = this.#projects;
    const open = files.open.filter((file) => holdsCode(file) && !isInstalled(file));
    // With no folder open, an open file's package is the workspace.
    const packages = open.flatMap((file) => files.nearest('package.json', file) ?? []);
    const roots = new Set(folders.length > 0 ? folders : packages.map((file) => dirname(file)));
    const onDisk = [...roots].flatMap((root) => [...ownFilesIn(root, { wanted: holdsCode })]);
    const all = [...open, ...onDisk.filter((file) => !files.isOpen(file))];
    return new Map(all.map((file) => [file, files.readFile(file) ?? '']));
  }

  /** Pauses after each file, so that checks of what is being typed go on meanwhile. */
  async *#views(files: string[], checkpoint: Checkpoint): AsyncGenerator<[string, SourceView]> {
    for (const [file, loaded] of this.#projects.loadEach(files, checkpoint)) {
      yield [file, new SourceView(loaded)];
      await nextTurn();
    }
  }
}
