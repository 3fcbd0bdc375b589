import type { EndRecord, HeaderRecord } from '../../runtime/tracing/trace-format.js';
import type { SourceLocation } from '../../runtime/tracing/span.js';
import { Pauses } from './pauses.js';
import { Pool, TextPool } from './pool.js';
import { Previews } from './previews.js';
import { ProcessEntry } from './process.js';
import { SpanTable, type Opening } from './span-table.js';
import { NONE } from './vocabulary.js';

export const NS_PER_MS = 1e6;

/** The most spans that one trace holds. Reading stops there. */
const SPAN_LIMIT = 6_000_000;
/** The most bytes of previews that one trace holds. Later spans are kept without theirs. */
export const PREVIEW_LIMIT = 1e9;
/**
 * A live trace is taken for this share of its whole, so that its columns are last copied while they
 * are small. Room that is never written costs nothing.
 */
const LIVE_SHARE = 1 / 25;
const WARNINGS_PER_FILE = 10;

export interface ReadOptions {
  /** `false` keeps no previews, for a reader that will not show them. */
  values?: boolean;
  spanLimit?: number;
  previewLimit?: number;
}

/** What an end record says beyond its outcome. Few differ, so spans share them. */
export type Ending = Pick<EndRecord, 'status' | 'error' | 'reason' | 'policy'>;

/** Everything that has been read. Only readers change it; all else looks through `Trace`. */
export class Store {
  version = 0;
  /** Milliseconds since the Unix epoch at time 0: the origin of the first process read. */
  origin = 0;
  isFull = false;
  orphans = 0;
  readonly keepsValues: boolean;
  readonly spans: SpanTable;
  readonly previews: Previews;
  readonly names = new TextPool();
  readonly locations = new Pool<SourceLocation>();
  readonly endings = new Pool<Ending>();
  /** By span. Few spans have either. */
  readonly labels = new Map<number, string>();
  readonly routes = new Map<number, string>();
  /** By span: the process that made it, where that is not the one in which its run began. */
  readonly guests = new Map<number, ProcessEntry>();
  readonly processes: ProcessEntry[] = [];
  readonly pauses = new Pauses();
  /** Runs left out by the writer, by cause. */
  readonly dropped = new Map<string, number>();
  /** Why a file was not read, by file. */
  readonly refusals = new Map<string, string>();
  /** What was wrong inside a file, by file. */
  readonly damage = new Map<string, { told: string[]; untold: number }>();
  /** The latest process with each origin, pid and thread. */
  private readonly writers = new Map<string, ProcessEntry>();

  constructor({ values = true, spanLimit = SPAN_LIMIT, previewLimit }: ReadOptions) {
    this.keepsValues = values;
    this.spans = new SpanTable(spanLimit);
    this.previews = new Previews(values ? (previewLimit ?? PREVIEW_LIMIT) : 0);
  }

  /** Says how many bytes are in the store and how many are still to come, so that room is made once. */
  expect(read: number, pending: number, isLive = false): void {
    const share = read > 0 ? read / (read + pending) : 1;
    this.spans.shareRead = isLive ? Math.min(share, LIVE_SHARE) : share;
  }

  addProcess(file: string, header: Omit<HeaderRecord, 'format' | 'version'>): ProcessEntry {
    if (this.processes.length === 0) this.origin = header.origin;
    const offset = Math.round((header.origin - this.origin) * NS_PER_MS);
    const process = new ProcessEntry(this.processes.length, file, header, offset);
    this.processes.push(process);
    return process;
  }

  /** A process that goes on in a new file says which part that is, and stays one process. */
  addPart(
    file: string,
    header: Omit<HeaderRecord, 'format' | 'version'>,
    part: number,
  ): ProcessEntry {
    const key = [header.origin, header.pid, header.thread].join();
    const known = this.writers.get(key);
    const process = known && !known.parts.has(part) ? known : this.addProcess(file, header);
    process.parts.set(part, { file, cut: 0 });
    this.writers.set(key, process);
    return process;
  }

  addName(name: string): number {
    return this.names.add(name);
  }

  addLocation({ file, line, column }: SourceLocation): number {
    return this.locations.add(`${line}:${column}:${file}`, { file, line, column });
  }

  /** The new span, or `NONE` past the limit. */
  open(process: ProcessEntry, opening: Opening): number {
    if (this.spans.count === this.spans.limit) {
      this.isFull = true;
      return NONE;
    }
    const span = this.spans.open(opening);
    process.add(opening.id, span);
    if (opening.isOrphan) this.orphans++;
    if (opening.time > process.latest) process.latest = opening.time;
    return span;
  }

  close(process: ProcessEntry, span: number, time: number, outcome: number, output: number): void {
    this.spans.close(span, time, outcome, output);
    if (time > process.latest) process.latest = time;
  }

  /** `NONE` if it says nothing. */
  addEnding(ending: Ending): number {
    const key = JSON.stringify(ending);
    return key === '{}' ? NONE : this.endings.add(key, ending);
  }

  explain(span: number, ending: Ending, stoppedBy: number): void {
    this.spans.ending[span] = this.addEnding(ending);
    if (stoppedBy !== NONE) this.spans.stoppers.set(span, stoppedBy);
  }

  addGuest(process: ProcessEntry, span: number): void {
    this.guests.set(span, process);
    process.add(this.spans.ids.get(span), span);
  }

  /** What is not given stays as it was. */
  note(span: number, label: string | undefined, route?: string): void {
    if (label !== undefined) this.labels.set(span, label);
    if (route !== undefined) this.routes.set(span, route);
  }

  warn(file: string, line: number | undefined, problem: string): void {
    const damage = this.damage.get(file) ?? { told: [], untold: 0 };
    this.damage.set(file, damage);
    if (damage.told.length === WARNINGS_PER_FILE) damage.untold++;
    else damage.told.push(`${file}${line === undefined ? '' : `, line ${line}`}: ${problem}`);
  }

  /** `problem` goes on from the file's name, as in "is empty." */
  refuse(file: string, problem: string): void {
    this.refusals.set(file, `${file} ${problem}`);
  }
}
