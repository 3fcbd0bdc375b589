import { FIRST_CAPACITY, grown, nextCapacity } from './growth.js';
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
  'id',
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
  'attempt',
  'ending',
  'stoppedBy',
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
  /** The root of each run. A run is a row of the `run...` columns. */
  readonly roots: number[] = [];

  id = floats();
  start = floats();
  end = floats();
  delay = floats();
  parent = integers();
  firstChild = integers();
  lastChild = integers();
  nextSibling = integers();
  run = integers();
  chain = integers();
  depth = integers();
  name = integers();
  location = integers();
  attempt = integers();
  ending = integers();
  stoppedBy = integers();
  input = integers();
  output = integers();
  kind = bytes();
  outcome = bytes();

  runProcess = integers();
  runSize = integers();
  runRetries = integers();
  runLastSpan = integers();
  runLatest = floats();
  runIsOrphan = bytes();

  constructor(readonly limit: number) {}

  open(opening: Opening): number {
    if (this.count === this.id.length) this.grow(SPAN_COLUMNS);
    const span = this.count++;
    const { parent, kind, time } = opening;
    this.id[span] = opening.id;
    this.start[span] = time;
    this.delay[span] = opening.delay;
    this.parent[span] = parent;
    this.name[span] = opening.name;
    this.location[span] = opening.location;
    this.attempt[span] = opening.attempt;
    this.input[span] = opening.input;
    this.kind[span] = kind;
    this.firstChild[span] = this.nextSibling[span] = NONE;
    this.ending[span] = this.stoppedBy[span] = this.output[span] = NONE;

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
    this.output[span] = output;
    if (time > this.runLatest[run]) this.runLatest[run] = time;
  }

  /** One more call of `next` is one retry, though all the middleware after it runs again. */
  private followsRetry(span: number, parent: number): boolean {
    if (parent === NONE || this.attempt[parent] === 1) return false;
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
    const capacity = Math.min(nextCapacity(this[columns[0]].length), this.limit);
    for (const column of columns) Object.assign(this, { [column]: grown(this[column], capacity) });
  }
}
