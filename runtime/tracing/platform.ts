import type { HeaderRecord } from './trace-format.js';
import type { SourceLocation } from './span.js';

/** Holds a value for the code that is running, as `AsyncLocalStorage` does. */
export interface Context<Store> {
  getStore(): Store | undefined;
  enterWith(store: Store | undefined): void;
  disable?(): void;
}

/** Finds the user's code. Equal locations from one locator are mostly the same object. */
export interface Locator {
  /** Comes just before `call`. It is apart from it because each frame makes reading the stack dearer. */
  readonly markCall?: (entry: object) => void;
  /** Where the running function `entry` was called. */
  call(entry: object): SourceLocation | undefined;
  /** Where a step is defined. `name` and `call` say which step it is, of which chain. */
  step(
    definition: object,
    name: string,
    call: SourceLocation | undefined,
  ): SourceLocation | undefined;
  /** The function that a bound one calls, or that `wrapper` holds in the closure variable `variable`. */
  held?(wrapper: object, variable?: string): unknown;
  /** An error's frames as lines of text. */
  stackLines(sites: readonly NodeJS.CallSite[]): string[];
}

/** What tracing needs from where it runs. */
export interface Platform {
  /** What a trace's header says of this process. */
  readonly about: Omit<HeaderRecord, 'format' | 'version'>;
  /** Milliseconds since `about.origin`. */
  readonly now: () => number;
  /** Milliseconds of the tracer's own slow work, such as loading a source map: so far, or `until` then. */
  readonly ownTime: (until?: number) => number;
  /** The count of spans. Hubs that write to one file share it. */
  readonly spanIds: { last: number };
  /** Whether `context` carries its value across `await`. */
  readonly followsAwait: boolean;
  readonly locator: Locator;
  /** Keys to mask for every consumer, beside the usual ones. */
  readonly mask: readonly string[];
  context<Store>(): Context<Store>;
  /** Whether values are recorded for a consumer that does not say. */
  readonly recordsValues: () => boolean;
  readonly isProxy: (value: object) => boolean;
  /** What a proxy wraps, found with none of its traps run. */
  readonly proxyTarget?: (proxy: object) => object | undefined;
  /** The full name of the test that is running, if that is certain. */
  testName?(): string | undefined;
  warn(message: string): void;
}
