import { realClock } from '../platform/clock.js';
import { isPermitted } from '../platform/other-runtimes.js';
import { onRealDisk, tryOnDisk } from '../platform/real-disk.js';

/** A busy program looks at its file this often. One that has rested may look many times in a row. */
const MS_PER_LOOK = 5;
const LOOKS_IN_A_ROW = 20;
/** A file system in memory counts its descriptors down from far above this. */
const MOST_DESCRIPTORS = 2 ** 30;
const MOCKED = 'node:fs was patched with a mock before chainscope was imported';

/** A new file that is only appended to, and that others may delete, move or empty meanwhile. */
export class DiskFile {
  /** A file that was moved can still be written. One that is lost takes no more. */
  fate: 'in place' | 'moved' | 'lost' = 'in place';
  private descriptor: number | undefined;
  /** Absent if the program may not look. */
  private readonly inode: number | undefined;
  private written = 0;
  private nextLook = -Infinity;

  constructor(private readonly path: string) {
    this.descriptor = onRealDisk((fs) => fs.openSync(path, 'ax', 0o600));
    if (!(this.descriptor < MOST_DESCRIPTORS)) throw new Error(MOCKED);
    if (isPermitted({ name: 'read', path })) this.inode = this.stat()?.ino;
  }

  append(bytes: Buffer, length: number): void {
    this.lookAtTimes();
    const { descriptor } = this;
    if (descriptor === undefined) return;
    for (let done = 0; done < length;) {
      const count = onRealDisk((fs) => fs.writeSync(descriptor, bytes, done, length - done));
      if (!(count > 0)) throw new Error(MOCKED);
      done += count;
    }
    this.written += length;
  }

  /** Brings `fate` up to date. */
  lookAtTimes(): void {
    const now = realClock()();
    if (now < this.nextLook) return;
    this.nextLook = Math.max(this.nextLook, now - LOOKS_IN_A_ROW * MS_PER_LOOK) + MS_PER_LOOK;
    this.look();
  }

  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) tryOnDisk((fs) => fs.closeSync(descriptor));
  }

  /** Deletes the file, unless somebody has taken it away or put another in its place. */
  delete(): void {
    this.look();
    this.close();
    if (this.fate === 'in place') tryOnDisk((fs) => fs.unlinkSync(this.path));
  }

  private look(): void {
    if (this.inode === undefined || this.fate === 'lost') return;
    this.fate = this.findFate();
    if (this.fate === 'lost') this.close();
  }

  private findFate(): DiskFile['fate'] {
    const found = this.stat();
    // Emptied, as by logrotate's `copytruncate`: further records would have no header.
    if (found && found.ino === this.inode) return found.size < this.written ? 'lost' : 'in place';
    const { descriptor } = this;
    const links = descriptor !== undefined && tryOnDisk((fs) => fs.fstatSync(descriptor).nlink);
    return links ? 'moved' : 'lost';
  }

  private stat() {
    return tryOnDisk((fs) => fs.statSync(this.path, { throwIfNoEntry: false }));
  }
}
