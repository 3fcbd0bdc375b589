import type { ProcessEntry } from '../../store/process.js';
import { NS_PER_MS, type Store } from '../../store/store.js';
import { isChain, kindCode, KINDS, NONE, OUTCOMES } from '../../store/vocabulary.js';
import { cutToDepth } from '../fields.js';
import type { ImportedSpan } from './meaning.js';

/** A span that waits for its place. What is bulky is in the store already. */
interface Waiting extends Omit<ImportedSpan, 'attributes'> {
  file: string;
  input: number;
  children?: Waiting[];
  /** Its number in the store, once it has one. */
  placed?: number;
}

/** More spans than this with one id are a faulty tracer's, and are not searched for a repeat. */
const MOST_TWINS = 8;

/** Of two steps that began in the same microsecond, the one that ended first came first. */
const byStart = (a: Waiting, b: Waiting): number => Number(a.start - b.start || a.end - b.end);

const isRepeat = (a: Waiting, b: Omit<ImportedSpan, 'attributes'>): boolean =>
  a.start === b.start && a.name === b.name && a.role === b.role;

/** Gathers other tracers' spans, which come in any order, and puts them in the store with parents first. */
export class ImportedSpans {
  private waiting: Waiting[] = [];
  /** In Zipkin's model, the two sides of a call share an id. */
  private readonly twins = new Map<string, Waiting[]>();
  private readonly processes = new Map<string, ProcessEntry>();
  private lastId = 0;

  constructor(private readonly store: Store) {}

  /** An exporter that tries again may send a span twice. The first is kept. */
  add(file: string, { attributes, ...told }: ImportedSpan): void {
    const { store } = this;
    const twins = this.twins.get(told.key) ?? [];
    if (twins.some((twin) => isRepeat(twin, told))) return;
    store.isFull ||= store.spans.count + this.waiting.length >= store.spans.limit;
    if (store.isFull) return;
    const json = attributes && store.keepsValues && JSON.stringify(cutToDepth(attributes));
    const span = { ...told, file, input: json ? store.previews.add(json) : NONE };
    this.waiting.push(span);
    if (twins.length < MOST_TWINS) this.twins.set(span.key, [...twins, span]);
  }

  /** Whether there were any. */
  place(): boolean {
    const spans = this.waiting.sort(byStart);
    const tops = [];
    for (const span of spans) {
      const parent = this.parentOf(span);
      if (parent) (parent.children ??= []).push(span);
      else tops.push(span);
    }
    // What is left after the tops is its own ancestor, which only a faulty file can say.
    for (const span of [...tops, ...spans]) if (span.placed === undefined) this.placeRun(span);
    for (const span of spans) this.noteToldStopper(span);
    this.waiting = [];
    this.twins.clear();
    return spans.length > 0;
  }

  private parentOf({ key, parentKey, role, service }: Waiting): Waiting | undefined {
    const caller = role === 'server' && this.twins.get(key)!.find((one) => one.role === 'client');
    if (caller) return caller;
    const named = this.twins.get(parentKey ?? '') ?? [];
    if (named.length <= 1) return named[0];
    const near = named.filter((one) => one.service.title === service.title);
    const likely = near.length > 0 ? near : named;
    return likely.find((one) => one.role === 'server') ?? likely[0];
  }

  /** A run that crosses services is listed under the one where it began. */
  private placeRun(root: Waiting): void {
    const home = this.processOf(root);
    const pending: [Waiting, number][] = [[root, NONE]];
    for (let next; (next = pending.pop());) {
      const [span, parent] = next;
      if (span.placed !== undefined) continue;
      const placed = (span.placed = this.placeSpan(span, parent, home));
      if (placed === NONE) return;
      for (const child of span.children?.reverse() ?? []) pending.push([child, placed]);
    }
  }

  private placeSpan(span: Waiting, parent: number, home: ProcessEntry): number {
    const { store } = this;
    const origin = BigInt(home.origin) * BigInt(NS_PER_MS);
    const [start, end] = [span.start, span.end].map((ns) => home.offset + Number(ns - origin));
    const placed = store.open(home, {
      id: ++this.lastId,
      parent,
      isOrphan: parent === NONE && span.parentKey !== undefined,
      process: home.index,
      // A request is a run. One that another service made is a part of that service's run.
      kind: kindCode(span.kind === 'request' && parent !== NONE ? 'external' : span.kind),
      name: store.addName(span.name),
      location: span.location ? store.addLocation(span.location) : NONE,
      time: start,
      attempt: span.attempt,
      delay: span.delay,
      input: span.input,
    });
    if (placed === NONE) return NONE;
    store.note(placed, span.label, span.route);
    const own = this.processOf(span);
    if (own !== home) store.addGuest(own, placed);
    if (span.outcome === 'unfinished') home.latest = Math.max(home.latest, end);
    else {
      store.close(home, placed, end, OUTCOMES.indexOf(span.outcome), NONE);
      store.explain(placed, span.ending, NONE);
      this.guessStopper(placed, span);
    }
    return placed;
  }

  /** The SDK's spans do not say which step stopped a chain, but the chain's reason opens with its name. */
  private guessStopper(step: number, { name, outcome }: Waiting): void {
    const { spans, endings } = this.store;
    const chain = spans.chain[step];
    const kind = KINDS[spans.kind[step]];
    if (chain === NONE || isChain(kind) || kind === 'phase' || outcome === 'skipped') return;
    const isOwnStep = kind !== 'external' && spans.ending[chain] !== NONE;
    if (isOwnStep && endings.values[spans.ending[chain]].reason?.startsWith(`\`${name}\` `)) {
      const earlier = spans.stoppers.get(chain) ?? NONE;
      const hadFailed = earlier !== NONE && OUTCOMES[spans.outcome[earlier]] !== 'ok';
      if (outcome !== 'ok' || !hadFailed) spans.stoppers.set(chain, step);
    }
  }

  private noteToldStopper({ placed = NONE, stopperKey = '' }: Waiting): void {
    const stopper = this.twins.get(stopperKey)?.[0].placed ?? NONE;
    if (placed !== NONE && stopper > placed) this.store.spans.stoppers.set(placed, stopper);
  }

  private processOf({ file, service, start }: Waiting): ProcessEntry {
    const key = JSON.stringify([file, service.title, service.pid, service.cwd]);
    let process = this.processes.get(key);
    if (!process) {
      const origin = Number(start / BigInt(NS_PER_MS));
      process = this.store.addProcess(file, { ...service, origin });
      this.processes.set(key, process);
    }
    return process;
  }
}
