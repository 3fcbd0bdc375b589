import type { ProcessEntry } from '../store/process.js';
import type { Opening } from '../store/span-table.js';
import { NS_PER_MS, type Ending, type Store } from '../store/store.js';
import { kindCode, NONE, OUTCOMES } from '../store/vocabulary.js';
import {
  attemptOf,
  countOf,
  cutToDepth,
  delayOf,
  errorOf,
  isCount,
  isFields,
  isNumber,
  numberOf,
  textOf,
  type Fields,
} from './fields.js';

export const FORMAT_VERSION = 1;
const KINDS_OF_RECORD = new Set(['format', 'location', 'start', 'end', 'note', 'dropped', 'pause']);
/** Some tools save every value as text. */
const NUMERIC_FIELD =
  /^(origin|part|pid|thread|location|line|column|start|parent|ns|loc|attempt|delay|end|stoppedBy|note|dropped|pause|resume)$/;

/** A start record, with its kind, name and preview as the store numbers them. `NONE` is absent. */
export interface Start {
  id: number;
  parent: number;
  kind: number;
  name: number;
  ns: number;
  loc: number;
  attempt: number;
  delay: number;
  input: number;
}

/** An end record's outcome as the store numbers it, or `NONE` if it is none that a span ends with. */
export const outcomeOf = ({ outcome = 'ok' }: Fields): number =>
  (OUTCOMES as readonly unknown[]).indexOf(outcome, 1);

/** What else an end record says of how its span ended. */
export const endingOf = ({ status, reason, policy, error }: Fields): Ending => ({
  status: textOf(status),
  reason: textOf(reason),
  policy: textOf(policy),
  error: errorOf(error),
});

/** Puts the records of one `.chaintrace` file into the store. */
export class RecordSink {
  private process: ProcessEntry | undefined;
  private part = 1;
  private locations = new Map<number, number>();
  /** The other services that this process's runs went through. */
  private readonly guests = new Map<string, ProcessEntry>();
  /** The records belong to a header of a version that this reader does not know. */
  isRefusing = false;
  private readonly opening = {} as Opening;

  constructor(
    private readonly store: Store,
    private readonly file: string,
    private readonly warn: (problem: string) => void,
  ) {}

  /** False if the record is of a known kind but lacks what that kind needs. */
  read(record: Fields): boolean {
    for (const key in record) {
      const isSpelled = typeof record[key] === 'string' && NUMERIC_FIELD.test(key);
      if (isSpelled) record[key] = numberOf(record[key]) ?? record[key];
    }
    if (record.format === 'chaintrace') return this.readHeader(record);
    if (this.isRefusing) return true;
    const isRead =
      this.readStart(record) ||
      this.readEnd(record) ||
      this.readNote(record) ||
      this.readLocation(record) ||
      this.readDropped(record) ||
      this.readPause(record);
    return isRead || !KINDS_OF_RECORD.has(Object.keys(record)[0]);
  }

  start(start: Start): void {
    const process = this.process ?? this.withoutHeader();
    if (process.find(start.id) !== NONE) {
      return this.warn(`skipped, because span ${start.id} has started already.`);
    }
    const { opening } = this;
    opening.id = start.id;
    opening.parent = start.parent === NONE ? NONE : process.find(start.parent);
    opening.isOrphan = opening.parent === NONE && start.parent !== NONE;
    opening.process = process.index;
    opening.kind = start.kind;
    opening.name = start.name;
    opening.location = start.loc === NONE ? NONE : (this.locations.get(start.loc) ?? NONE);
    opening.time = process.offset + start.ns;
    opening.attempt = start.attempt;
    opening.delay = start.delay;
    opening.input = start.input;
    this.store.open(process, opening);
  }

  /** The span that ended, or `NONE`. */
  end(id: number, ns: number, outcome: number, output: number): number {
    const process = this.process ?? this.withoutHeader();
    const span = process.find(id);
    if (span === NONE || this.store.spans.outcome[span] !== 0) {
      const why = span === NONE ? 'has no start' : 'has ended already';
      this.warn(`skipped, because span ${id} ${why}.`);
      return NONE;
    }
    this.store.close(process, span, process.offset + ns, outcome, output);
    return span;
  }

  private readHeader({ version, origin, pid, thread, title, cwd, part }: Fields): boolean {
    this.process = undefined;
    this.locations = new Map();
    this.guests.clear();
    const told = isNumber(version) ? String(version) : (textOf(version) ?? '');
    this.isRefusing = Number.parseInt(told) > FORMAT_VERSION;
    if (this.isRefusing) {
      this.store.refuse(
        this.file,
        `is a trace of format version ${told}, and this Chainscope reads version ${FORMAT_VERSION}. Update Chainscope to open it.`,
      );
      return true;
    }
    if (!isNumber(origin)) return false;
    this.part = countOf(part) ?? 1;
    const header = {
      origin,
      pid: countOf(pid),
      thread: countOf(thread),
      title: textOf(title),
      cwd: textOf(cwd),
    };
    this.process = this.store.addPart(this.file, header, this.part);
    return true;
  }

  private withoutHeader(): ProcessEntry {
    this.warn('no header came before this record, so its time of day is not known.');
    return (this.process = this.store.addProcess(this.file, { origin: this.store.origin }));
  }

  private readStart(record: Fields): boolean {
    const { start, parent, kind, name, ns } = record;
    const isNamed = typeof kind === 'string' && typeof name === 'string';
    if (!isCount(start) || !isNumber(ns) || !isNamed) return false;
    if (parent != null && !isCount(parent)) return false;
    this.start({
      id: start,
      parent: parent ?? NONE,
      kind: kindCode(kind),
      name: this.store.addName(name),
      ns,
      loc: countOf(record.loc) ?? NONE,
      attempt: attemptOf(record.attempt),
      delay: delayOf(record.delay),
      input: this.keep(record.input),
    });
    return true;
  }

  private readEnd(record: Fields): boolean {
    const { end, ns, stoppedBy } = record;
    const outcome = outcomeOf(record);
    if (!isCount(end) || !isNumber(ns) || outcome === NONE) return false;
    const span = this.end(end, ns, outcome, this.keep(record.output));
    if (span === NONE) return true;
    this.store.note(span, textOf(record.label));
    const stopper = isCount(stoppedBy) ? this.process!.find(stoppedBy) : NONE;
    // Only a later span can be inside this one, and that keeps a trail of causes from looping.
    this.store.explain(span, endingOf(record), stopper > span ? stopper : NONE);
    return true;
  }

  private readNote({ note, label, route, service }: Fields): boolean {
    if (!isCount(note)) return false;
    const span = this.process?.find(note) ?? NONE;
    if (span === NONE) this.warn(`skipped, because span ${note} has no start.`);
    else {
      this.store.note(span, textOf(label), textOf(route));
      if (isFields(service)) this.store.addGuest(this.guestOf(service), span);
    }
    return true;
  }

  private guestOf({ title, pid, cwd }: Fields): ProcessEntry {
    const service = { title: textOf(title), pid: countOf(numberOf(pid)), cwd: textOf(cwd) };
    const key = JSON.stringify(service);
    const { origin } = this.process!;
    const guest = this.guests.get(key) ?? this.store.addProcess(this.file, { ...service, origin });
    this.guests.set(key, guest);
    return guest;
  }

  private readLocation({ location, file, line, column }: Fields): boolean {
    const isPlace = typeof file === 'string' && isCount(line) && isCount(column);
    if (!isCount(location) || !isPlace) return false;
    this.locations.set(location, this.store.addLocation({ file, line, column }));
    return true;
  }

  private readDropped({ dropped, cause }: Fields): boolean {
    if (!isCount(dropped) || typeof cause !== 'string') return false;
    const outdated = cause === 'size' ? (this.process?.countCut(this.part, dropped) ?? 0) : 0;
    this.store.dropped.set(cause, (this.store.dropped.get(cause) ?? 0) + dropped - outdated);
    return true;
  }

  private readPause({ pause, resume, pid }: Fields): boolean {
    if (!isNumber(pause) || !isNumber(resume) || resume < pause) return false;
    const { offset } = this.process ?? this.withoutHeader();
    const [start, end] = [pause, resume].map((ns) => (offset + ns) / NS_PER_MS);
    this.store.pauses.add({ start, end, pid: countOf(pid) });
    return true;
  }

  private keep(preview: unknown): number {
    if (preview === undefined || !this.store.keepsValues) return NONE;
    return this.store.previews.add(JSON.stringify(cutToDepth(preview)));
  }
}
