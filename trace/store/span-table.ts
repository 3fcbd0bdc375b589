import { FIRST_CAPACITY, grown, nextCapacity } from './growth.js';
import { Stretches } from './stretches.js';
import { isChain, KINDS, NONE } from './vocabulary.js';

/** The start of a span. Names, locations and previews are numbers in their pools. */
export interface Opening {
  id: number;
  parent: number;
  /** It names a parent that the trace lacks. */
  isOrphan: boolean;
  process: number;
  kind: number;
  name: number;
  location: number;
  /** Nanoseconds on the trace's clock. */
  time: number;
  attempt: number;
  delay: number;
  input: number;
}

const SPAN_COLUMNS = [
  'start',
  'end',
  'delay',
  'parent',
  'firstChild',
  'lastChild',
  'nextSibling',
  'run',
  'chain',
  'depth',
  'name',
  'location',
  'repeats',
  'ending',
  'input',
  'output',
  'kind',
  'outcome',
] as const;

const RUN_COLUMNS = [
  'runProcess',
  'runSize',
  'runRetries',
  'runLastSpan',
  'runLatest',
  'runIsOrphan',
] as const;

const floats = () => new Float64Array(FIRST_CAPACITY);
const integers = () => new Int32Array(FIRST_CAPACITY);
const bytes = () => new Uint8Array(FIRST_CAPACITY);

/** Spans as columns of typed arrays. A span is its row, and a parent's row is before its children's. */
export class SpanTable {
  count = 0;
  /** The share of the trace that has been read, if that is known. It spares copying columns as they fill. */
  shareRead = 1;
  /** The root of each run. A run is a row of the `run...` columns. */
  readonly roots: number[] = [];

  readonly ids = new Stretches();
  /** By chain: the step that stopped it early. */
  readonly stoppers = new Map<number, number>();

  start = floats();
  end = floats();
  parent = integers();
  firstChild = integers();
  lastChild = integers();
  nextSibling = integers();
  run = integers();
  chain = integers();
  depth = integers();
  name = integers();
  location = integers();
  ending = integers();
  kind = bytes();
  outcome = bytes();
  // Most traces have few of these. Zero is none, since memory that is never written costs nothing.
  delay = floats();
  /** How many attempts came before. */
  repeats = integers();
  /** A preview's number, plus one. */
  input = integers();
  output = integers();

  runProcess = integers();
  runSize = integers();
  runRetries = integers();
  runLastSpan = integers();
  runLatest = floats();
  runIsOrphan = bytes();

  constructor(readonly limit: number) {}

  open(opening: Opening): number {
    if (this.count === this.start.length) this.grow(SPAN_COLUMNS);
    const span = this.count++;
    const { parent, kind, time } = opening;
    this.ids.add(span, opening.id);
    this.start[span] = time;
    if (opening.delay > 0) this.delay[span] = opening.delay;
    this.parent[span] = parent;
    this.name[span] = opening.name;
    this.location[span] = opening.location;
    if (opening.attempt > 1) this.repeats[span] = opening.attempt - 1;
    if (opening.input !== NONE) this.input[span] = opening.input + 1;
    this.kind[span] = kind;
    this.firstChild[span] = this.nextSibling[span] = this.ending[span] = NONE;

    const run = parent === NONE ? this.addRun(span, opening) : this.adopt(span, parent);
    this.run[span] = run;
    if (isChain(KINDS[kind])) this.chain[span] = span;
    else this.chain[span] = parent === NONE ? NONE : this.chain[parent];
    this.runSize[run]++;
    this.runLastSpan[run] = span;
    if (opening.attempt > 1 && !this.followsRetry(span, parent)) this.runRetries[run]++;
    if (time > this.runLatest[run]) this.runLatest[run] = time;
    return span;
  }

  close(span: number, time: number, outcome: number, output: number): void {
    const run = this.run[span];
    this.end[span] = Math.max(time, this.start[span]);
    this.outcome[span] = outcome;
    if (output !== NONE) this.output[span] = output + 1;
    if (time > this.runLatest[run]) this.runLatest[run] = time;
  }

  /** One more call of `next` is one retry, though all the middleware after it runs again. */
  private followsRetry(span: number, parent: number): boolean {
    if (parent === NONE || this.repeats[parent] === 0) return false;
    let first = this.firstChild[parent];
    while (first !== span && this.chain[first] === first) first = this.nextSibling[first];
    return first === span;
  }

  private addRun(span: number, { process, time, isOrphan }: Opening): number {
    if (this.roots.length === this.runSize.length) this.grow(RUN_COLUMNS);
    const run = this.roots.push(span) - 1;
    this.runProcess[run] = process;
    this.runLatest[run] = time;
    this.runIsOrphan[run] = Number(isOrphan);
    return run;
  }

  private adopt(span: number, parent: number): number {
    if (this.firstChild[parent] === NONE) this.firstChild[parent] = span;
    else this.nextSibling[this.lastChild[parent]] = span;
    this.lastChild[parent] = span;
    this.depth[span] = this.depth[parent] + 1;
    return this.run[parent];
  }

  private grow(columns: typeof SPAN_COLUMNS | typeof RUN_COLUMNS): void {
    const capacity = Math.min(nextCapacity(this[columns[0]].length, this.shareRead), this.limit);
    for (const column of columns) Object.assign(this, { [column]: grown(this[column], capacity) });
  }
}
