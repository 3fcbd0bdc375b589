import { grown } from '../store/growth.js';
import { TextPool } from '../store/pool.js';
import type { Trace } from '../store/trace.js';
import { KINDS, NONE } from '../store/vocabulary.js';
import { groupName } from './request-groups.js';

const [REQUEST, PHASE] = [KINDS.indexOf('request'), KINDS.indexOf('phase')];

/** Numbers the distinct steps of a trace, by name, kind, place, chain and phase. There may be millions. */
export class StepRows {
  count = 0;
  /** By row: its first span, which stands for all. */
  readonly first: Int32Array;
  /** By row. A number past the trace's own names is that of a group of requests. */
  private readonly names: Int32Array;
  private readonly chains: Int32Array;
  private readonly ownNames: number;
  private readonly groups = new TextPool();
  private lastRequest = { span: NONE, name: NONE };
  /** By name: the row that had it last, plus one. Most names belong to one step, which saves making a key. */
  private lastUsed: Int32Array;
  /** The rows that share their name with another, by all that tells them apart. */
  private readonly sharing = new Map<string, number>();
  /** The first of those to have each label. */
  private readonly labelled = new Map<string, number>();
  private readonly namesakes = new Set<number>();

  constructor(
    private readonly trace: Trace,
    most: number,
  ) {
    this.first = new Int32Array(most);
    this.names = new Int32Array(most);
    this.chains = new Int32Array(most);
    this.ownNames = trace.store.names.values.length;
    this.lastUsed = new Int32Array(this.ownNames);
  }

  /** The row of a span, which is new if no span like it came before. */
  of(span: number): number {
    const { spans } = this.trace.store;
    const name = this.nameOf(span);
    const chain = spans.chain[span] === NONE ? NONE : this.nameOf(spans.chain[span]);
    if (name >= this.lastUsed.length) this.lastUsed = grown(this.lastUsed, name * 2 + 1);
    let row = this.lastUsed[name] - 1;
    if (row !== NONE && this.chains[row] === chain && this.isAlike(span, this.first[row]))
      return row;

    // The next free row is filled in first, to make a key from, and is kept only if the key is new.
    const [last, free] = [row, this.count];
    this.first[free] = span;
    this.names[free] = name;
    this.chains[free] = chain;
    if (last !== NONE) this.share(last);
    row = last === NONE ? free : this.share(free);
    if (row === free) this.count++;
    this.lastUsed[name] = row + 1;
    return row;
  }

  name(row: number): string {
    return this.textOf(this.names[row]);
  }

  chain(row: number): string | undefined {
    return this.chains[row] === NONE ? undefined : this.textOf(this.chains[row]);
  }

  phase(row: number): string | undefined {
    const phase = this.phaseOf(this.first[row]);
    return phase === NONE ? undefined : this.textOf(phase);
  }

  /** Whether another row has the same name, chain and phase. */
  hasNamesake(row: number): boolean {
    return this.namesakes.has(row);
  }

  private share(row: number): number {
    const { spans } = this.trace.store;
    const span = this.first[row];
    const label = `${this.names[row]} ${this.chains[row]} ${this.phaseOf(span)}`;
    const key = `${label} ${spans.kind[span]} ${spans.location[span]}`;
    const known = this.sharing.get(key);
    if (known !== undefined) return known;
    this.sharing.set(key, row);
    const namesake = this.labelled.get(label);
    if (namesake === undefined) this.labelled.set(label, row);
    else this.namesakes.add(namesake).add(row);
    return row;
  }

  private isAlike(span: number, other: number): boolean {
    const { kind, location } = this.trace.store.spans;
    const isSame = kind[span] === kind[other] && location[span] === location[other];
    return isSame && this.phaseOf(span) === this.phaseOf(other);
  }

  private phaseOf(span: number): number {
    const { parent, kind, name } = this.trace.store.spans;
    return parent[span] !== NONE && kind[parent[span]] === PHASE ? name[parent[span]] : NONE;
  }

  private nameOf(span: number): number {
    const { spans } = this.trace.store;
    if (spans.kind[span] !== REQUEST) return spans.name[span];
    if (this.lastRequest.span !== span) {
      const group = groupName(this.trace, span);
      this.lastRequest = { span, name: this.ownNames + this.groups.add(group) };
    }
    return this.lastRequest.name;
  }

  private textOf(name: number): string {
    const { values } = this.trace.store.names;
    return name < this.ownNames ? values[name] : this.groups.values[name - this.ownNames];
  }
}
