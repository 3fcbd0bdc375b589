import type { Consumer, StartedSpan } from './consumer.js';
import type { Context, Platform } from './platform.js';
import { createProbes, type Probes } from './probes/index.js';
import type { SourceLocation, SpanKind } from './span.js';
import { tracing } from './tracer-switch.js';
import type { Ending, OpenSpan, Scope, StepIdentity, Tracer } from './tracer.js';
import { webPlatform } from './web-platform.js';

/** The consumers that get a chain's spans, out of the first `asked` that ever joined. */
interface Audience {
  readonly consumers: readonly Consumer[];
  readonly asked: number;
}

interface HubScope {
  readonly audience: Audience;
  readonly span: HubSpan | undefined;
}

const OUTERMOST: HubScope = { audience: { consumers: [], asked: 0 }, span: undefined };
const UNSEEN: HubScope = { audience: { consumers: [], asked: Infinity }, span: undefined };

/** Holds no other span, so that a chain which starts its successor does not keep its ancestors. */
class HubSpan implements OpenSpan, StartedSpan, HubScope {
  constructor(
    readonly id: number,
    readonly root: number,
    readonly kind: SpanKind,
    readonly name: string,
    readonly location: SourceLocation | undefined,
    /** Where this span's chain was called. */
    readonly call: SourceLocation | undefined,
    readonly audience: Audience,
    readonly attempt: number,
    readonly delay: number,
  ) {}

  get muted(): boolean {
    return this.audience.consumers.length === 0;
  }

  get span(): HubSpan {
    return this;
  }
}

/** The one tracer of a thread. It numbers and locates spans, and hands them to the consumers. */
export class Hub implements Tracer {
  private readonly context: Context<HubScope>;
  private readonly probes: Probes = createProbes(this);
  /** Each consumer of all chains, and how many had joined before it. */
  private readonly members = new Map<Consumer, number>();
  private readonly sharedMembers = new Map<string, { users: Set<object>; leave: () => void }>();
  private joined = 0;
  private users = 0;
  private lastId = 0;
  private hasWarned = false;

  constructor(readonly platform: Platform) {
    this.context = platform.context();
  }

  /** Offers `consumer` every chain from now on. Returns a function that ends this. */
  join(consumer: Consumer): () => void {
    this.members.set(consumer, this.joined++);
    const release = this.keepOn();
    return () => {
      if (this.members.delete(consumer)) release();
    };
  }

  /** As `join`, but all who give the same `key` share one consumer, which leaves with the last of them. */
  joinOnce(key: string, create: () => Consumer): () => void {
    const entry = this.sharedMembers.get(key) ?? { users: new Set(), leave: this.join(create()) };
    const leave = (): void => {
      if (!entry.users.delete(leave) || entry.users.size > 0) return;
      this.sharedMembers.delete(key);
      entry.leave();
    };
    entry.users.add(leave);
    this.sharedMembers.set(key, entry);
    return leave;
  }

  /** Keeps tracing on until the returned function is called, once. */
  keepOn(): () => void {
    if (this.users++ === 0) tracing.probes = this.probes;
    return () => {
      if (--this.users > 0) return;
      tracing.probes = undefined;
      this.context.disable?.();
    };
  }

  /** Gives `consumer` the chains that `work` starts, and no others. */
  watch<Value>(consumer: Consumer, work: () => Value): Value {
    const { audience, span } = this.context.getStore() ?? OUTERMOST;
    const consumers = [...audience.consumers, consumer];
    return this.within({ audience: { consumers, asked: audience.asked }, span }, work);
  }

  /** Runs a consumer's own code, whose chains would otherwise be reported to it without end. */
  unseen<Value>(work: () => Value): Value {
    return this.within(UNSEEN, work);
  }

  openChain(kind: SpanKind, name: string, entry: object | undefined, input: unknown): OpenSpan {
    const { audience: inherited, span: parent } = this.context.getStore() ?? OUTERMOST;
    let audience = inherited;
    let call: SourceLocation | undefined;
    try {
      if (inherited.asked < this.joined) audience = this.askNewcomers(inherited, name);
      if (entry && audience.consumers.length > 0) {
        const { locator } = this.platform;
        locator.markCall?.(entry);
        call = locator.call(entry);
      }
    } catch (fault) {
      this.survive(fault);
    }
    const id = ++this.lastId;
    const span = new HubSpan(id, parent?.root ?? id, kind, name, call, call, audience, 1, 0);
    return this.start(span, parent, input);
  }

  open(within: OpenSpan, step: StepIdentity, input: unknown, attempt = 1, delay = 0): OpenSpan {
    const parent = within as HubSpan;
    const { root, call, audience } = parent;
    const { kind, name, definition } = step;
    let location: SourceLocation | undefined;
    try {
      location = definition && this.platform.locator.step(definition, name, call);
    } catch (fault) {
      this.survive(fault);
    }
    const id = ++this.lastId;
    const span = new HubSpan(id, root, kind, name, location, call, audience, attempt, delay);
    return this.start(span, parent, input);
  }

  close(opened: OpenSpan, output: unknown, ending?: Ending): void {
    const span = opened as HubSpan;
    for (const consumer of span.audience.consumers) {
      try {
        consumer.end(span, output, ending);
      } catch (fault) {
        this.survive(fault);
      }
    }
  }

  enter<Value>(span: OpenSpan, work: () => Value): Value {
    return this.within(span, this.wrap(span, work));
  }

  makeCurrent(scope: Scope | undefined): Scope | undefined {
    const previous = this.context.getStore();
    this.context.enterWith(scope as HubScope | undefined);
    return previous;
  }

  wrap<Value>(opened: OpenSpan, work: () => Value): () => Value {
    const span = opened as HubSpan;
    for (const consumer of span.audience.consumers) {
      if (consumer.wrap) work = consumer.wrap(span, work);
    }
    return work;
  }

  private within<Value>(scope: Scope, work: () => Value): Value {
    const previous = this.makeCurrent(scope);
    try {
      return work();
    } finally {
      this.makeCurrent(previous);
    }
  }

  private askNewcomers(inherited: Audience, name: string): Audience {
    const consumers = inherited.consumers.slice();
    for (const [consumer, earlier] of this.members) {
      if (earlier >= inherited.asked && consumer.accepts(name)) consumers.push(consumer);
    }
    return { consumers, asked: this.joined };
  }

  private start(span: HubSpan, parent: HubSpan | undefined, input: unknown): HubSpan {
    const { audience } = span;
    for (const consumer of audience.consumers) {
      const sawParent =
        parent?.audience === audience || parent?.audience.consumers.includes(consumer);
      try {
        consumer.start(span, sawParent ? parent : undefined, input);
      } catch (fault) {
        this.survive(fault);
      }
    }
    return span;
  }

  private survive(fault: unknown): void {
    // A program that runs out of stack may do so in our frames, and will hear of it by itself.
    if (fault instanceof RangeError || this.hasWarned) return;
    this.hasWarned = true;
    this.platform.warn(`a span could not be traced in full: ${String(fault)}`);
  }
}

let createPlatform = webPlatform;
let hub: Hub | undefined;

/** Says what this build runs on, before anything asks for the hub. */
export function usePlatform(create: () => Platform): void {
  createPlatform = create;
}

/** The hub, which every copy of the library in this thread shares. */
export function sharedHub(): Hub {
  return (hub ??= (tracing.hub ??= new Hub(createPlatform())) as Hub);
}
