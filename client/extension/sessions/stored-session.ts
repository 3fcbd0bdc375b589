import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { HeaderRecord, PauseRecord } from '../../../trace/index.js';
import { Session, traceFilesIn } from './session.js';

const NAME_FILE = 'name.txt';
const PAUSE_FILE = 'pauses.chaintrace';

/** Makes a folder that only its owner can read: traces hold the program's data. */
export function makePrivateFolder(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
}

/** A session in the extension's storage. It has a folder to itself. */
export class StoredSession extends Session {
  readonly folder: string;
  #pauseOrigin: number | undefined;
  #relays = 0;

  constructor(folder: string, name: string) {
    super(basename(folder), name, () => traceFilesIn(folder));
    this.folder = folder;
  }

  /** The session that an earlier window left in a folder, if it holds one. */
  static restore(folder: string): StoredSession | undefined {
    const path = join(folder, NAME_FILE);
    return existsSync(path) ? new StoredSession(folder, readFileSync(path, 'utf8')) : undefined;
  }

  create(): void {
    makePrivateFolder(this.folder);
    writeFileSync(join(this.folder, NAME_FILE), this.name);
  }

  /** A new file for records that come over a connection. The session is live until its `end`. */
  receive(): { write: (text: string) => void; end: () => void } {
    let path: string;
    do path = join(this.folder, `received-${++this.#relays}.chaintrace`);
    while (existsSync(path));
    const write = (text: string) => appendFileSync(path, text, { mode: 0o600 });
    write('');
    const file = this.fileAt(path);
    file.isRelayed = true;
    this.refresh();
    return {
      write,
      end: () => {
        this.refresh();
        file.endRelay();
        this.refresh();
        this.emit('change');
      },
    };
  }

  /** Notes that a process was stopped in the debugger, between two times since the Unix epoch. */
  recordPause(pid: number | undefined, from: number, to: number): void {
    const records: (HeaderRecord | PauseRecord)[] = [];
    if (this.#pauseOrigin === undefined) {
      this.#pauseOrigin = Math.min(from, ...this.files.map(({ header }) => header?.origin ?? from));
      records.push({ format: 'chaintrace', version: 1, origin: this.#pauseOrigin });
    }
    const origin = this.#pauseOrigin;
    const ns = (time: number) => Math.round((time - origin) * 1e6);
    records.push({ pause: ns(from), resume: ns(to), ...(pid !== undefined && { pid }) });
    const text = records.map((record) => `${JSON.stringify(record)}\n`).join('');
    appendFileSync(join(this.folder, PAUSE_FILE), text, { mode: 0o600 });
    this.refresh();
  }
}
