import type { Result } from '../events/result.js';
import { Members, withWatcher, type Audience } from './audience.js';
import type { Consumer, Note, StartedSpan } from './consumer.js';
import type { Context, Platform } from './platform.js';
import { createProbes, type Probes } from './probes/index.js';
import { HubSpan, OpenChain, RequestRun, type HubScope, type RequestSource } from './scope.js';
import type { SourceLocation, SpanKind } from './span.js';
import type { SpanObserver } from './span-observer.js';
import { narrowStacks, widenStacks } from './stack-room.js';
import { tracing } from './tracer-switch.js';
import type { Ending, OpenSpan, Scope, StepIdentity, Tracer } from './tracer.js';
import { sideTable } from './side-table.js';
import { webPlatform } from './web-platform.js';

const bareScope = (asked: number): HubScope => ({
  audience: { consumers: [], asked },
  span: undefined,
  request: undefined,
});

const OUTERMOST = /* @__PURE__ */ bareScope(0);
const UNSEEN = /* @__PURE__ */ bareScope(Infinity);

/** The most that a probe, `enter` and a consumer's `wrap` put on the stack under a step. */
const FRAMES_UNDER_STEP = 16;

/** The one tracer of a thread. It numbers and locates spans, and hands them to the consumers. */
export class Hub implements Tracer {
  /** By the object that stands for each request on its platform. */
  readonly requests = sideTable<object, RequestRun>();
  /** Set while the thread may be debugged. */
  observer: SpanObserver | undefined;
  markCall: Tracer['markCall'];
  private readonly context: Context<HubScope>;
  private readonly probes: Probes = createProbes(this);
  private readonly members = new Members();
  private readonly shared = new Map<string, { users: Set<object>; end: () => void }>();
  private users = 0;
  private hasWarned = false;

  constructor(readonly platform: Platform) {
    this.context = platform.context();
  }

  /** Offers `consumer` every chain from now on. Returns a function that ends this. */
  join(consumer: Consumer): () => void {
    this.members.add(consumer);
    const release = this.keepOn();
    return () => {
      if (this.members.delete(consumer)) release();
    };
  }

  /** Calls `begin` once for all who give the same `key`, and what it returned when the last one leaves. */
  share(key: string, begin: () => () => void): () => void {
    const entry = this.shared.get(key) ?? { users: new Set(), end: begin() };
    const leave = (): void => {
      if (!entry.users.delete(leave) || entry.users.size > 0) return;
      this.shared.delete(key);
      entry.end();
    };
    entry.users.add(leave);
    this.shared.set(key, entry);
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
    const { audience, span, request } = this.scope();
    return this.within({ audience: withWatcher(audience, consumer), span, request }, work);
  }

  /** Runs a consumer's own code, whose chains would otherwise be reported to it without end. */
  unseen<Value>(work: () => Value): Value {
    return this.within(UNSEEN, work);
  }

  /** What the running code is in: its span, which may have ended, and its request. */
  scope(): HubScope {
    return this.context.getStore() ?? OUTERMOST;
  }

  /** Takes note of a request, which is a run of its own wherever its server was started. */
  receive(source: RequestSource): RequestRun {
    const { audience } = this.scope();
    return new RequestRun(source, this.platform.now(), audience.unasked ?? audience);
  }

  /** The span to open a framework's steps under. Nothing, if no consumer wants them. */
  openRequest(request: RequestRun): OpenSpan | undefined {
    if (request.isOver) return undefined;
    return request.opened ?? this.startRequest(request, this.members.offerRequest(request));
  }

  openChain(
    kind: SpanKind,
    name: string,
    entry: object | undefined,
    input: unknown,
    isMarked = false,
  ): OpenSpan {
    this.observer?.enter();
    const scope = this.scope();
    let { audience, span: parent, request } = scope;
    const outer = parent?.chain.running();
    const outermost = parent?.chain.outermost;
    const isNested = outermost?.span.isOpen === true;
    if (!isNested) {
      audience = audience.unasked ?? audience;
      // A framework's step may go on working after it has answered.
      const isInStep = !outermost && parent?.isOpen;
      if (request?.isOver && !isInStep) request = undefined;
      if (outermost || !request) parent = undefined;
    }
    let call: SourceLocation | undefined;
    try {
      audience = this.members.offerChain(audience, name, request);
      if (audience.consumers.length > 0) {
        if (request) parent ??= request.opened ?? this.startRequest(request, audience.consumers);
        if (entry) {
          const { locator } = this.platform;
          if (!isMarked) locator.markCall?.(entry);
          call = locator.call(entry);
        }
      }
    } catch (fault) {
      this.survive(fault);
    }
    const id = ++this.platform.spanIds.last;
    this.markCall = audience.consumers.length > 0 ? this.platform.locator.markCall : undefined;
    const around = isNested ? outer : undefined;
    const chain = new OpenChain(parent?.root ?? id, call, audience, request, around);
    chain.outermost = isNested ? outermost : chain;
    chain.span = new HubSpan(id, chain, kind, name, call, undefined, 1, 0);
    this.start(chain.span, parent, input);
    if (!isNested) this.labelByTest(chain.span);
    return chain.span;
  }

  open(within: OpenSpan, step: StepIdentity, input: unknown, attempt = 1, delay = 0): OpenSpan {
    this.observer?.enter();
    const parent = within as HubSpan;
    const { chain } = parent;
    const { kind, name, definition } = step;
    let location: SourceLocation | undefined;
    try {
      location = definition && this.platform.locator.step(definition, name, chain.call);
    } catch (fault) {
      this.survive(fault);
    }
    const id = ++this.platform.spanIds.last;
    const span = new HubSpan(id, chain, kind, name, location, definition, attempt, delay);
    this.start(span, parent, input);
    return span;
  }

  failing(result: Result): void {
    try {
      this.observer?.failing(result);
    } catch (fault) {
      this.survive(fault);
    }
  }

  label(text: string): void {
    this.observer?.enter();
    const chain = this.scope().span?.chain;
    // What an ended outermost chain left behind is in no chain.
    const running = chain?.outermost?.span.isOpen === false ? undefined : chain?.running();
    if (running) this.note(running.span, { label: text });
  }

  /** Adds to what is known of a span that is still open. */
  note(opened: OpenSpan, note: Note): void {
    const span = opened as HubSpan;
    if (!span.isOpen) return;
    for (const consumer of span.audience.consumers) {
      try {
        consumer.note?.(span, note);
      } catch (fault) {
        this.survive(fault);
      }
    }
  }

  close(opened: OpenSpan, output: unknown, ending?: Ending): void {
    const span = opened as HubSpan;
    if (!span.isOpen) return;
    this.observer?.enter();
    span.isOpen = false;
    for (const consumer of span.audience.consumers) {
      try {
        consumer.end(span, output, ending);
      } catch (fault) {
        this.survive(fault);
      }
    }
    try {
      this.observer?.end(span, output, ending);
    } catch (fault) {
      this.survive(fault);
    }
  }

  enter<Value>(span: OpenSpan, work: () => Value): Value {
    const wrapped = this.wrap(span, work);
    const previous = this.makeCurrent(span);
    const limit = widenStacks(FRAMES_UNDER_STEP);
    try {
      return wrapped();
    } finally {
      narrowStacks(limit, FRAMES_UNDER_STEP);
      this.makeCurrent(previous);
    }
  }

  makeCurrent(scope: Scope | undefined): Scope | undefined {
    this.observer?.enter();
    const previous = this.current();
    this.context.enterWith(scope as HubScope | undefined);
    return previous;
  }

  current(): Scope | undefined {
    return this.context.getStore();
  }

  wrap<Value>(opened: OpenSpan, work: () => Value): () => Value {
    const span = opened as HubSpan;
    for (const consumer of span.audience.consumers) {
      if (consumer.wrap) work = consumer.wrap(span, work);
    }
    return work;
  }

  wraps(span: OpenSpan): boolean {
    return (span as HubSpan).audience.consumers.some((consumer) => consumer.wrap !== undefined);
  }

  private within<Value>(scope: Scope, work: () => Value): Value {
    const previous = this.makeCurrent(scope);
    try {
      return work();
    } finally {
      this.makeCurrent(previous);
    }
  }

  private startRequest(request: RequestRun, willing: readonly Consumer[]): HubSpan | undefined {
    const consumers = willing.filter((consumer) => consumer.takesRequests);
    if (consumers.length === 0) return undefined;
    const audience: Audience = { consumers, asked: Infinity, unasked: request.audience };
    const id = ++this.platform.spanIds.last;
    const chain = new OpenChain(id, undefined, audience, request, undefined);
    const span = new HubSpan(id, chain, 'request', request.name, undefined, undefined, 1, 0);
    chain.span = request.opened = span;
    this.start(span, undefined, request.source.input);
    this.labelByTest(span);
    request.source.opened(request);
    return span;
  }

  private labelByTest(span: HubSpan): void {
    const label = span.muted ? undefined : this.platform.testName?.();
    if (label) this.note(span, { label });
  }

  private start(span: HubSpan, parent: HubSpan | undefined, input: unknown): void {
    const { audience } = span;
    for (const consumer of audience.consumers) {
      try {
        const isShared = parent?.audience === audience;
        consumer.start(span, isShared ? parent : parentSeenBy(consumer, parent), input);
      } catch (fault) {
        this.survive(fault);
      }
    }
    try {
      this.observer?.start(span, parent);
    } catch (fault) {
      this.survive(fault);
    }
  }

  private survive(fault: unknown): void {
    // A program that runs out of stack may do so in our frames, and will hear of it by itself.
    if (isStackOverflow(fault) || this.hasWarned) return;
    this.hasWarned = true;
    this.platform.warn(`a span could not be traced in full: ${String(fault)}`);
  }
}

/** By name, as it may come from another realm. A pattern that is being compiled has words of its own. */
function isStackOverflow(fault: unknown): boolean {
  const { name, message } = (fault ?? {}) as Partial<Error>;
  return name === 'RangeError' || (name === 'SyntaxError' && !!message?.endsWith('Stack overflow'));
}

const parentSeenBy = (consumer: Consumer, parent: HubSpan | undefined): StartedSpan | undefined =>
  parent?.audience.consumers.includes(consumer) ? parent : undefined;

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
