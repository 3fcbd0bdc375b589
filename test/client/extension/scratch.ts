import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { Session } from '../../../client/extension/sessions/session.js';
import { Tail, type Slice } from '../../../client/extension/sessions/tail.js';

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'chainscope-host-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** With this process's pid, a file counts as still being written. */
export const header = (pid?: number) => ({ format: 'chaintrace', version: 1, origin: 0, pid });

/** Tails a session, and keeps what it was given since it last began. */
export function follow(session: Session) {
  const reader = {
    wantsBytes: true,
    beginnings: 0,
    slices: [] as Slice[],
    failures: [] as string[],
    begin() {
      reader.beginnings++;
      reader.slices = [];
    },
    take: (slice: Slice): void | Promise<void> => void reader.slices.push(slice),
    fail: (file: string) => void reader.failures.push(file),
    text: () => Buffer.concat(reader.slices.map(({ bytes }) => bytes)).toString(),
  };
  const tail = new Tail(session, reader);
  const catchUp = () => {
    session.refresh();
    return tail.catchUp();
  };
  return Object.assign(reader, { catchUp, stop: () => tail.stop() });
}
