import type { Context, Locator, Platform } from './platform.js';
import type { SourceLocation } from './span.js';
import { FRAMES_SEARCHED, framesUnder, isProgram } from './stack-frames.js';

/** For browsers, and anything else that is not Node. */
export function webPlatform(): Platform {
  return {
    about: { origin: performance.timeOrigin },
    now: performance.now.bind(performance),
    ownTime: () => 0,
    spanIds: { last: 0 },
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
    enterWith(store) {
      current = store;
    },
  };
}

/** A page can tell where a chain is called in the script as served, and no more. */
export function servedLocator(toFile = (name: string) => name): Locator {
  const known = new Map<string, SourceLocation>();
  return {
    call(entry) {
      const site = framesUnder(entry, FRAMES_SEARCHED).find(isProgram);
      if (!site) return undefined;
      const file = toFile(site.getScriptNameOrSourceURL() ?? '');
      const line = site.getLineNumber() ?? 1;
      const column = site.getColumnNumber() ?? 1;
      const key = `${file}:${line}:${column}`;
      if (!known.has(key)) known.set(key, { file, line, column });
      return known.get(key);
    },
    step: () => undefined,
    stackLines: (sites) => sites.map(String),
  };
}
