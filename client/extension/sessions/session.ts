import { EventEmitter } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { byFileName } from '../../../trace/index.js';
import { TraceFile } from './trace-file.js';
import { unfinishedPart, type KeptPart } from './unfinished-part.js';

/** Readers keep the runs of deleted files, until those are this many bytes and half as many as remain. */
const LEAST_FORGOTTEN_BYTES = 64e6;

const isChaintrace = (path: string) => /\.chaintrace(\.gz)?$/i.test(path);

/** The paths of the trace files in a folder, or none if it cannot be read. */
export function traceFilesIn(folder: string, isTrace = isChaintrace): string[] {
  try {
    const paths = readdirSync(folder).map((name) => join(folder, name));
    return paths.filter((path) => isTrace(path)).sort(byFileName);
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
  /** The files that have gone since readers last began. */
  #gone: TraceFile[] = [];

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
    return sizeOf(this.files);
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
    const paths = new Set(this.#listPaths());
    const gone = this.files.filter(({ path }) => !paths.has(path) && !existsSync(path));
    for (const file of gone) this.#forget(file);
    for (const path of paths) this.fileAt(path);
    let changed = gone.length > 0;
    for (const file of this.files) {
      const { size, modified, inode } = file;
      if (!file.refresh()) continue;
      changed = true;
      const rewritten = this.#closed.has(file) && (file.size !== size || file.modified > modified);
      const replaced = size > 0 && file.inode !== inode;
      const renamed = size === 0 && this.#gone.some((old) => isSameFile(old, file));
      if (rewritten || replaced || renamed || file.size < size) {
        this.#kept.delete(file);
        this.#beginAgain();
      }
    }
    const isMuchDeleted = sizeOf(this.#gone) > Math.max(LEAST_FORGOTTEN_BYTES, this.size / 2);
    if (changed && isMuchDeleted && this.live) this.#beginAgain();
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
    for (const file of this.files) {
      try {
        kept.set(file, await unfinishedPart(file.path, file.size));
      } catch (error) {
        if (!this.hasLost(file)) throw error;
      }
    }
    this.#kept = kept;
    this.edition++;
    this.emit('change');
  }

  /** Whether a file has left its folder, as the oldest part of a long trace does. */
  hasLost(file: TraceFile): boolean {
    this.refresh();
    return this.#files.get(file.path) !== file;
  }

  protected fileAt(path: string): TraceFile {
    const file = this.#files.get(path) ?? new TraceFile(path);
    this.#files.set(path, file);
    return file;
  }

  #forget(file: TraceFile) {
    this.#files.delete(file.path);
    this.#closed.delete(file);
    this.#kept.delete(file);
    this.#gone.push(file);
  }

  #beginAgain() {
    this.#closed.clear();
    this.#gone = [];
    this.edition++;
  }
}

const sizeOf = (files: TraceFile[]) => files.reduce((sum, file) => sum + file.size, 0);

/** A new file may get a deleted one's inode, but not its header too. */
const isSameFile = (a: TraceFile, b: TraceFile) =>
  a.inode === b.inode && JSON.stringify(a.header) === JSON.stringify(b.header);
