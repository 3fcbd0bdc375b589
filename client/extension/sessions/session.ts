import { EventEmitter } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { TraceFile } from './trace-file.js';
import { unfinishedPart, type KeptPart } from './unfinished-part.js';

/** The paths of the trace files in a folder, or none if it cannot be read. */
export function traceFilesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => /\.chaintrace(\.gz)?$/.test(name));
    return names.sort().map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** The files that read as one trace: a debug session, a traced run, or what the user opened. */
export class Session extends EventEmitter<{ change: [] }> {
  readonly id: string;
  readonly name: string;
  /** Rises when what was read so far no longer holds, and readers must start again. */
  edition = 0;
  readonly #listPaths: () => string[];
  readonly #files = new Map<string, TraceFile>();
  /** The files that readers were told would not grow. */
  readonly #closed = new Set<TraceFile>();
  #kept = new Map<TraceFile, KeptPart>();
  #holds = 0;

  constructor(id: string, name: string, listPaths: () => string[]) {
    super();
    this.id = id;
    this.name = name;
    this.#listPaths = listPaths;
    this.setMaxListeners(0);
  }

  get files(): TraceFile[] {
    return [...this.#files.values()];
  }

  get size(): number {
    return this.files.reduce((sum, file) => sum + file.size, 0);
  }

  /** Whether one of its programs still runs. */
  get live(): boolean {
    return this.files.some((file) => file.writing);
  }

  /** Whether no more is expected. */
  get settled(): boolean {
    return this.#holds === 0 && !this.live;
  }

  /** Expects more files, or more in them, until the returned function is called. */
  hold(): () => void {
    this.#holds++;
    let held = true;
    return () => {
      if (!held) return;
      held = false;
      this.#holds--;
      this.refresh();
    };
  }

  /** Whether a file is known to be at its end. */
  isClosed(file: TraceFile): boolean {
    return this.#closed.has(file);
  }

  /** What stands in for the start of a file, after `forgetFinishedRuns`. */
  keptPart(file: TraceFile): KeptPart | undefined {
    return this.#kept.get(file);
  }

  /** Looks at the disk, and emits `change` if there is news. */
  refresh(): void {
    for (const path of this.#listPaths()) {
      if (!this.#files.has(path)) this.#files.set(path, new TraceFile(path));
    }
    let changed = false;
    for (const file of this.files) {
      const { size, modified } = file;
      if (!file.refresh()) continue;
      changed = true;
      const rewritten = this.#closed.has(file) && (file.size !== size || file.modified > modified);
      if (rewritten || file.size < size) {
        this.#closed.clear();
        this.#kept.delete(file);
        this.edition++;
      }
    }
    if (this.settled && this.#closed.size < this.#files.size) {
      for (const file of this.files) this.#closed.add(file);
      changed = true;
    }
    if (changed) this.emit('change');
  }

  /** Clears a session whose files cannot be deleted, because a program is still writing them. */
  async forgetFinishedRuns(): Promise<void> {
    this.refresh();
    const kept = new Map<TraceFile, KeptPart>();
    for (const file of this.files) kept.set(file, await unfinishedPart(file.path, file.size));
    this.#kept = kept;
    this.edition++;
    this.emit('change');
  }
}
