import type { Audience } from './audience.js';
import type { RequestName, StartedSpan } from './consumer.js';
import type { FileSpanKind, SourceLocation } from './span.js';
import type { Ending, OpenSpan } from './tracer.js';

/** What the hub knows of the code that is running. */
export interface HubScope {
  readonly audience: Audience;
  readonly span: HubSpan | undefined;
  readonly request: RequestRun | undefined;
}

/** An incoming request, as the server that took it describes it. */
export interface RequestSource {
  /** The method and the path. */
  readonly name: string;
  readonly input: unknown;
  isOver(): boolean;
  /** Called as its span opens. The source must then close it. */
  opened(run: RequestRun): void;
}

/** A request that may become a run: its span opens only when a chain or a step starts in it. */
export class RequestRun implements HubScope, RequestName {
  readonly span = undefined;
  opened: HubSpan | undefined;
  /** The step that answered, and what to say of it. A framework's adapter may know better than the hub. */
  answer: Pick<Ending, 'stoppedBy' | 'reason' | 'thrown'> | undefined;
  /** For an adapter to end its steps, and set `answer`, just before the request's span closes. */
  beforeEnd: (() => void) | undefined;

  constructor(
    readonly source: RequestSource,
    readonly arrivedAt: number,
    readonly audience: Audience,
  ) {}

  get name(): string {
    return this.source.name;
  }

  get request(): RequestRun {
    return this;
  }

  get isOver(): boolean {
    return this.opened ? !this.opened.isOpen : this.source.isOver();
  }
}

/** What the spans of one chain share. A request is the chain of a framework's steps. */
export class OpenChain {
  span!: HubSpan;
  /** The outermost of the library's chains round this one, or itself. A request has none. */
  outermost: OpenChain | undefined;

  constructor(
    readonly root: number,
    readonly call: SourceLocation | undefined,
    readonly audience: Audience,
    readonly request: RequestRun | undefined,
    private outer: OpenChain | undefined,
  ) {}

  /** This chain, or else the nearest round it that has not ended. */
  running(): OpenChain | undefined {
    // Letting go of those that have ended, so that a chain which starts its successor is not kept.
    while (this.outer && !this.outer.span.isOpen) this.outer = this.outer.outer;
    return this.span.isOpen ? this : this.outer;
  }
}

/** A span, which is also the scope of the code that runs in it. */
export class HubSpan implements OpenSpan, StartedSpan, HubScope {
  isOpen = true;

  constructor(
    readonly id: number,
    readonly chain: OpenChain,
    readonly kind: FileSpanKind,
    readonly name: string,
    readonly location: SourceLocation | undefined,
    readonly definition: object | undefined,
    readonly attempt: number,
    readonly delay: number,
  ) {}

  get root(): number {
    return this.chain.root;
  }

  get audience(): Audience {
    return this.chain.audience;
  }

  get request(): RequestRun | undefined {
    return this.chain.request;
  }

  get startedAt(): number | undefined {
    return this.kind === 'request' ? this.chain.request?.arrivedAt : undefined;
  }

  get muted(): boolean {
    return this.chain.audience.consumers.length === 0;
  }

  get span(): HubSpan {
    return this;
  }
}
