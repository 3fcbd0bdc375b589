import { readFileSync } from 'node:fs';
import { subscribe } from '../../runtime/node/tracing.js';
import { exportTrace, TraceReader, type Trace } from '../../trace/index.js';

type Content = string | Uint8Array;

/** The kept file of format version 1. */
export const VERSION_1 = readFileSync(
  new URL('../tracing/version-1.chaintrace', import.meta.url),
  'utf8',
);

/** A `cuts` list gives the lengths of the chunks, over and over. */
export function readAll(files: Record<string, Content>, options = {}, cuts = [Infinity]): Trace {
  const reader = new TraceReader(options);
  for (const [file, content] of Object.entries(files)) {
    const bytes = Buffer.from(content);
    for (let at = 0, turn = 0; at < bytes.length; turn++) {
      const chunk = Buffer.from(bytes.subarray(at, (at += cuts[turn % cuts.length])));
      reader.write(file, chunk);
      // Callers read the next slice into the same buffer.
      chunk.fill(0x21);
    }
    reader.end(file);
  }
  reader.settle();
  return reader.trace;
}

export const read = (content: Content, options?, cuts?) => readAll({ a: content }, options, cuts);

export const exported = (trace: Trace, format) => [...exportTrace(trace, format)].join('');

/** `{ spans, warnings }`, as the JSON export gives them. */
export const contentsOf = (trace: Trace) => JSON.parse(exported(trace, 'json'));

export const spansOf = (trace: Trace): any[] => contentsOf(trace).spans;

export const linesOf = (...records: object[]) =>
  records.map((record) => `${JSON.stringify(record)}\n`).join('');

export const header = (fields = {}) => ({
  format: 'chaintrace',
  version: 1,
  origin: 1.8e12,
  ...fields,
});

/** The file that the real runtime writes for `work`. What `work` throws is in the trace. */
export async function written(work: () => unknown, options?): Promise<string> {
  const records: object[] = [];
  const stop = subscribe((record) => records.push(record), options);
  await (async () => work())().catch(() => {});
  stop();
  return linesOf(...records);
}

/** A span with exact times, in milliseconds. With no `end` it is unfinished. */
export interface Sketch {
  name: string;
  start: number;
  end?: number;
  kind?: string;
  children?: Sketch[];
  /** More fields for its start record, and for its end record. */
  opening?: object;
  ending?: object;
}

export const span = (name, start, end, children: Sketch[] = [], more = {}): Sketch => ({
  name,
  start,
  end,
  children,
  ...more,
});

/** The text of a trace with these runs. A root is a pipeline and all else a stage, unless it says. */
export function sketch(roots: Sketch[], about = {}): string {
  const timed: any[] = [];
  const visit = ({ name, start, end, kind, children, opening, ending }: Sketch, parent?) => {
    kind ??= parent ? 'stage' : 'pipeline';
    const record = { start: 0, parent, kind, name, ns: Math.round(start * 1e6), ...opening };
    timed.push(record);
    children?.forEach((child) => visit(child, record));
    if (end !== undefined) timed.push({ end: record, ns: Math.round(end * 1e6), ...ending });
  };
  roots.forEach((root) => visit(root));
  let id = 0;
  const records = timed
    .sort((a, b) => a.ns - b.ns)
    .map((record) =>
      'end' in record
        ? { ...record, end: record.end.start }
        : { ...Object.assign(record, { start: ++id }), parent: record.parent?.start },
    );
  return linesOf(header(about), ...records);
}

/** The first span of this name. */
export function spanNamed(trace: Trace, name: string): number {
  for (let at = 0; at < trace.size; at++) if (trace.name(at) === name) return at;
  throw new Error(`No span is named ${name}.`);
}

/** Pipelines and stages inside each other, `depth` in all, of which the innermost threw. */
export function nested(depth: number): string {
  const error = { name: 'Error', message: 'at the bottom' };
  const starts: string[] = [];
  const ends: string[] = [];
  for (let id = 1; id <= depth; id++) {
    const isChain = id % 2 === 1;
    const label = isChain ? { kind: 'pipeline', name: 'descend' } : { kind: 'stage', name: 'step' };
    const stop = isChain && { reason: '`step` threw', stoppedBy: id + 1 };
    starts.push(linesOf({ start: id, parent: id - 1 || undefined, ...label, ns: id * 1000 }));
    ends.push(
      linesOf({ end: id, ns: (depth * 2 + 1 - id) * 1000, outcome: 'threw', error, ...stop }),
    );
  }
  return linesOf(header()) + starts.join('') + ends.reverse().join('');
}
