import type { TraceRecord } from '../../../trace/index.js';
import { slicesOf } from './slices.js';

/** Bytes that are read in place of a file's first `replaces` bytes. */
export interface KeptPart {
  bytes: Uint8Array;
  replaces: number;
}

type FileRecord = TraceRecord | { note: number };

interface OpenRun {
  ids: number[];
  unended: number;
  lines: string[];
}

/** What the rest of a growing file still needs: the header, the locations and the open runs. */
export async function unfinishedPart(path: string, size: number): Promise<KeptPart> {
  const preamble: string[] = [];
  const openRuns = new Set<OpenRun>();
  const runOf = new Map<number | undefined, OpenRun>();

  function sort(line: string, record: FileRecord) {
    if ('format' in record || 'location' in record) preamble.push(line);
    else if ('start' in record) {
      const run = runOf.get(record.parent) ?? { ids: [], unended: 0, lines: [] };
      run.ids.push(record.start);
      run.unended++;
      run.lines.push(line);
      openRuns.add(run);
      runOf.set(record.start, run);
    } else if ('note' in record) runOf.get(record.note)?.lines.push(line);
    else if ('end' in record) {
      const run = runOf.get(record.end);
      run?.lines.push(line);
      // A request's steps may end after it does.
      if (!run || --run.unended > 0) return;
      openRuns.delete(run);
      for (const id of run.ids) runOf.delete(id);
    }
  }

  // Latin-1 maps bytes to characters one to one, so a line that is cut anywhere is kept exactly.
  let cutLine = '';
  for await (const slice of slicesOf(path, 0, size)) {
    const lines = (cutLine + Buffer.from(slice.buffer).toString('latin1')).split('\n');
    cutLine = lines.pop() ?? '';
    for (const line of lines) {
      try {
        sort(line, JSON.parse(line) as FileRecord);
      } catch {
        // A damaged line is cleared with the finished runs.
      }
    }
  }
  const lines = [...preamble, ...[...openRuns].flatMap((run) => run.lines), cutLine];
  return { bytes: new Uint8Array(Buffer.from(lines.join('\n'), 'latin1')), replaces: size };
}
