import type {
  FileSpanKind,
  Outcome,
  Preview,
  SourceLocation,
  SpanError,
  SpanKind,
} from './span.js';

/** The first line of a trace. Every `ns` after it counts nanoseconds from its `origin`. */
export interface HeaderRecord {
  format: 'chaintrace';
  /** The format's major version. */
  version: number;
  /** Milliseconds since the Unix epoch, fractional. */
  origin: number;
  pid?: number;
  /** The worker's thread id; absent on the main thread. */
  thread?: number;
  /** What to call the process, such as `checkout.js`. */
  title?: string;
  /** The working directory, which helps to find sources on another machine. */
  cwd?: string;
  /** From 1, where a thread's trace goes on in a new file. Ids hold across the parts. */
  part?: number;
}

/** Gives a source location a number, before the first span that refers to it. */
interface LocationRecord extends SourceLocation {
  location: number;
}

/** Opens the span with the id `start`. Ids rise within a file, but may have gaps. */
export interface StartRecord {
  start: number;
  parent?: number;
  kind: SpanKind;
  name: string;
  ns: number;
  /** The number of a location record. */
  loc?: number;
  /** Absent on the first attempt. */
  attempt?: number;
  /** Milliseconds of retry delay that came just before this attempt. */
  delay?: number;
  input?: Preview;
}

/** Closes the span with the id `end`. */
export interface EndRecord {
  end: number;
  ns: number;
  /** Absent when `ok`. */
  outcome?: Exclude<Outcome, 'unfinished'>;
  status?: string;
  error?: SpanError;
  /** On a chain that stopped early, and on what it skipped: a sentence that says why. */
  reason?: string;
  /** On a chain that stopped early: the id of the step that stopped it. */
  stoppedBy?: number;
  /** On a chain that stopped early: the policy key that decided, if one did. */
  policy?: string;
  /** On a chain: its label. A file has it earlier, in a note. */
  label?: string;
  output?: Preview;
}

/** Adds to the open span with the id `note`. A later note replaces the same field of an earlier one. */
export interface NoteRecord {
  note: number;
  label?: string;
  /** On a request: the pattern of the route that took it, such as `/orders/:id`. */
  route?: string;
  /** On an imported span: the process that made it, where that is not its run's. */
  service?: Pick<HeaderRecord, 'title' | 'pid' | 'cwd'>;
}

/** Counts whole chains left out since the last such record with the same cause. */
export interface DroppedRecord {
  dropped: number;
  cause: 'sampling' | 'filter' | 'size';
}

/** Time that a process spent stopped in a debugger. The editor writes these, in a file of its own. */
export interface PauseRecord {
  /** When it stopped and when it went on, as `ns`. */
  pause: number;
  resume: number;
  /** The process that stopped; absent if it is not known. */
  pid?: number;
}

/** One line of a `.chaintrace` file. Its first key tells which kind it is. */
export type TraceRecord =
  HeaderRecord | LocationRecord | StartRecord | EndRecord | DroppedRecord | PauseRecord;

/** A start record as a file has it. */
export interface FileStartRecord extends Omit<StartRecord, 'kind'> {
  kind: FileSpanKind;
}

/** Any line of a file: what listeners get, and also requests and notes. */
export type FileRecord = TraceRecord | FileStartRecord | NoteRecord;
