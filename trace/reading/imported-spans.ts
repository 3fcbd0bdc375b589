import type { ProcessEntry } from '../store/process.js';
import { NS_PER_MS, type Store } from '../store/store.js';
import { isChain, kindCode, KINDS, NONE, OUTCOMES } from '../store/vocabulary.js';
import type { ImportedSpan, Service } from './otlp-spans.js';

/** A span that waits for its place. What is bulky is in the store already. */
interface Waiting extends Omit<ImportedSpan, 'attributes'> {
  input: number;
  children?: Waiting[];
  /** Its number in the store, once it has one. */
  placed?: number;
}

const byStart = (a: Waiting, b: Waiting): number => Number(a.start - b.start || b.end - a.end);

/** Gathers OTLP spans, which come in any order, and puts them in the store with parents first. */
export class ImportedSpans {
  private waiting = new Map<string, Waiting>();
  private readonly processes = new Map<string, ProcessEntry>();

  constructor(private readonly store: Store) {}

  /** An exporter that tries again may send a span twice. The first is kept. */
  add({ attributes, ...span }: ImportedSpan): void {
    const { store, waiting } = this;
    if (waiting.has(span.key)) return;
    if (store.spans.count + waiting.size >= store.spans.limit) store.isFull = true;
    else {
      const input = attributes ? store.previews.add(JSON.stringify(attributes)) : NONE;
      waiting.set(span.key, { ...span, input });
    }
  }

  /** Whether there were any. */
  place(): boolean {
    const { waiting } = this;
    this.waiting = new Map();
    const spans = [...waiting.values()].sort(byStart);
    const tops = [];
    for (const span of spans) {
      const parent = span.parentKey && waiting.get(span.parentKey);
      if (parent) (parent.children ??= []).push(span);
      else tops.push(span);
    }
    // What is left after the tops is its own ancestor, which only a faulty file can say.
    for (const span of [...tops, ...spans]) if (span.placed === undefined) this.placeRun(span);
    return spans.length > 0;
  }

  /** A run that crosses services is listed under the one where it began. */
  private placeRun(root: Waiting): void {
    const process = this.processOf(root.service, root.start);
    const pending: [Waiting, number][] = [[root, NONE]];
    for (let next; (next = pending.pop());) {
      const [span, parent] = next;
      if (span.placed !== undefined) continue;
      const placed = (span.placed = this.placeSpan(span, parent, process));
      if (placed === NONE) return;
      for (const child of span.children?.reverse() ?? []) pending.push([child, placed]);
    }
  }

  private placeSpan(span: Waiting, parent: number, process: ProcessEntry): number {
    const { store } = this;
    const origin = BigInt(process.origin) * BigInt(NS_PER_MS);
    const [start, end] = [span.start, span.end].map((ns) => process.offset + Number(ns - origin));
    const placed = store.open(process, {
      id: process.spanCount + 1,
      parent,
      isOrphan: parent === NONE && span.parentKey !== undefined,
      process: process.index,
      kind: kindCode(span.kind),
      name: store.addName(span.name),
      location: span.location ? store.addLocation(span.location) : NONE,
      time: start,
      attempt: span.attempt,
      delay: span.delay,
      input: span.input,
    });
    if (placed === NONE) return NONE;
    if (span.outcome === 'unfinished') process.latest = Math.max(process.latest, end);
    else {
      store.close(process, placed, end, OUTCOMES.indexOf(span.outcome), NONE);
      store.explain(placed, span.ending, NONE);
      this.noteStopper(placed, span);
    }
    return placed;
  }

  /** OTLP does not say which step stopped a chain, but the chain's reason opens with its name. */
  private noteStopper(step: number, { name, outcome }: Waiting): void {
    const { spans, endings } = this.store;
    const chain = spans.chain[step];
    const kind = KINDS[spans.kind[step]];
    if (chain === NONE || isChain(kind) || kind === 'phase' || outcome === 'skipped') return;
    const isOwnStep = kind !== 'external' && spans.ending[chain] !== NONE;
    if (isOwnStep && endings.values[spans.ending[chain]].reason?.startsWith(`\`${name}\` `)) {
      const earlier = spans.stoppedBy[chain];
      const hadFailed = earlier !== NONE && OUTCOMES[spans.outcome[earlier]] !== 'ok';
      if (outcome !== 'ok' || !hadFailed) spans.stoppedBy[chain] = step;
    }
  }

  private processOf({ file, title, pid, cwd }: Service, start: bigint): ProcessEntry {
    const key = JSON.stringify([file, title, pid]);
    let process = this.processes.get(key);
    if (!process) {
      const origin = Number(start / BigInt(NS_PER_MS));
      process = this.store.addProcess(file, { origin, title, pid, cwd });
      this.processes.set(key, process);
    }
    return process;
  }
}
