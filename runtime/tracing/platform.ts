import { callerOf } from './call-sites.js';
import type { HeaderRecord } from './records.js';
import type { SourceLocation } from './span.js';

/** Holds a value for the length of a call, as `AsyncLocalStorage` does. */
export interface Context<Store> {
  getStore(): Store | undefined;
  run<Value>(store: Store, work: () => Value): Value;
  disable?(): void;
}

/** Finds the user's code. Equal locations from one locator are mostly the same object. */
export interface Locator {
  /** Where the running function `entry` was called. */
  call(entry: object): SourceLocation | undefined;
  /** Where a step is defined. `name` and `call` say which step it is, of which chain. */
  step(
    definition: object,
    name: string,
    call: SourceLocation | undefined,
  ): SourceLocation | undefined;
  /** A stack frame as a line of text. */
  frame(site: NodeJS.CallSite): string;
}

/** What tracing needs from where it runs. */
export interface Platform {
  /** What a trace's header says of this process. */
  readonly about: Omit<HeaderRecord, 'format' | 'version'>;
  /** Milliseconds since `about.origin`. */
  readonly now: () => number;
  /** Whether `context` carries its value across `await`. */
  readonly followsAwait: boolean;
  readonly locator: Locator;
  /** Keys to mask for every consumer, beside the usual ones. */
  readonly mask: readonly string[];
  context<Store>(): Context<Store>;
  /** Whether values are recorded for a consumer that does not say. */
  readonly recordsValues: () => boolean;
  readonly isProxy: (value: object) => boolean;
  warn(message: string): void;
}

/** For browsers, and anything else that is not Node. */
export function webPlatform(): Platform {
  return {
    about: { origin: performance.timeOrigin },
    now: performance.now.bind(performance),
    followsAwait: false,
    locator: servedLocator(),
    mask: [],
    context: synchronousContext,
    recordsValues: () => false,
    isProxy: () => false,
    warn: (message) => console.warn(`chainscope: ${message}`),
  };
}

function synchronousContext<Store>(): Context<Store> {
  let current: Store | undefined;
  return {
    getStore: () => current,
    run(store, work) {
      const outer = current;
      current = store;
      try {
        return work();
      } finally {
        current = outer;
      }
    },
  };
}

/** A page can tell where a chain is called in the script as served, and no more. */
function servedLocator(): Locator {
  const known = new Map<string, SourceLocation>();
  return {
    call(entry) {
      const site = callerOf(entry);
      if (!site) return undefined;
      const file = site.getFileName() ?? '';
      const line = site.getLineNumber() ?? 1;
      const column = site.getColumnNumber() ?? 1;
      const key = `${file}:${line}:${column}`;
      if (!known.has(key)) known.set(key, { file, line, column });
      return known.get(key);
    },
    step: () => undefined,
    frame: String,
  };
}
