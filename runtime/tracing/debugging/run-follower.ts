import type { Hub } from '../hub.js';
import type { HubScope, HubSpan, RequestRun } from '../scope.js';
import type { DebugHost, Release } from './debug-host.js';

/** Whether the span is an outermost chain of the library. */
const isOutermost = (span: HubSpan): boolean => span.chain.outermost?.span === span;

/** The span that keeps the running code's run going, if any does. */
function anchorOf({ span }: HubScope): HubSpan | undefined {
  const anchor = span?.chain.outermost?.span ?? span;
  return anchor?.isOpen ? anchor : undefined;
}

/** One press of a stepping key: it has the thread pause at the next step of the run that it is in. */
export class RunFollower {
  /** When one of its breakpoints was hit, on the platform's clock. */
  hitAt: number | undefined;
  private readonly request: RequestRun | undefined;
  private root: number | undefined;
  private isRootOpen = true;
  /** Spans that may outlast a request: the one that it was paused in, and later ones. */
  private readonly open = new Set<HubSpan>();
  private readonly breakpoints = new Map<HubSpan | 'caller' | 'timer', Release | undefined>();
  /** `running` until the paused code first gives way to other code. */
  private stepInto: 'running' | 'waiting' | undefined;

  constructor(
    private readonly hub: Hub,
    private readonly host: DebugHost,
    private readonly onEnd: () => void,
    guessedRoot?: number,
  ) {
    const scope = hub.scope();
    const anchor = anchorOf(scope);
    if (scope.request && !scope.request.isOver) this.request = scope.request;
    else if (anchor?.request) this.isRootOpen = false;
    this.root = anchor?.root ?? (hub.platform.followsAwait ? undefined : guessedRoot);
    if (anchor) this.open.add(anchor);
    host.prepare?.();
    if (this.hasNoRun) host.tag?.enterWith(this);
  }

  /** Leaves the debugger's Step Into alone, unless it comes to the tracer. */
  awaitStepInto(): void {
    this.stepInto = 'running';
    void Promise.resolve().then(() => (this.stepInto &&= 'waiting'));
  }

  /** The tracer is about to work. */
  enter(): void {
    if (!this.stepInto || (this.stepInto === 'waiting' && this.isElsewhere())) return;
    this.stepInto = undefined;
    // V8 cannot skip Node's built-in scripts, so to step on would take hundreds of hidden pauses. It
    // puts a Step Into off until a task that is scheduled meanwhile runs, and this one never does.
    (console as { createTask?: (name: string) => unknown }).createTask?.('chainscope');
    this.set('caller', () => this.host.breakInCaller?.(false, this.claim));
  }

  start(span: HubSpan): void {
    if (this.hasNoRun && span.id === span.root && this.isTagged()) this.root = span.root;
    if (!this.holds(span)) return;
    this.root = span.root;
    this.open.add(span);
    const { definition } = span;
    if (definition) this.set(span, () => this.host.breakAtStep(definition, this.claim));
  }

  /** `isInStep` says that the span is a chain which a framework's step started. */
  end(span: HubSpan, isInStep: boolean): void {
    if (!this.holds(span)) return;
    this.open.delete(span);
    this.set(span, undefined);
    if (isOutermost(span) && !isInStep)
      this.set('caller', () => this.host.breakInCaller?.(true, this.claim));
    if (span.id === span.root) this.isRootOpen = false;
    if (this.isRootOpen || [...this.open].some(({ isOpen }) => isOpen)) return;
    // A throw may pass the caller by.
    if (this.breakpoints.has('caller')) this.set('timer', () => this.host.later(this.onEnd, 0));
    else this.onEnd();
  }

  release(): void {
    for (const release of this.breakpoints.values()) release?.();
    this.host.tag?.disable?.();
  }

  private readonly claim = (): boolean => {
    if (this.isElsewhere()) return false;
    this.hitAt ??= this.hub.platform.now();
    return true;
  };

  private get hasNoRun(): boolean {
    return this.root === undefined && !this.request;
  }

  private isTagged(): boolean {
    return !this.host.tag || this.host.tag.getStore() === this;
  }

  private holds(span: HubSpan): boolean {
    return span.root === this.root || (!!this.request && span.request === this.request);
  }

  /** Whether the running code is certain to belong to another run. */
  private isElsewhere(): boolean {
    const scope = this.hub.scope();
    const anchor = anchorOf(scope);
    if (anchor) return !this.holds(anchor);
    const { request } = scope;
    return !!request && request !== this.request && request.opened?.id !== this.root;
  }

  /** The old goes first, since V8 refuses a second breakpoint in one place. */
  private set(key: HubSpan | 'caller' | 'timer', make: (() => Release | undefined) | undefined) {
    this.breakpoints.get(key)?.();
    this.breakpoints.delete(key);
    const release = make?.();
    if (release) this.breakpoints.set(key, release);
  }
}
