import type { Locator } from '../../tracing/platform.js';
import { servedLocator } from '../../tracing/web-platform.js';
import type { Realm } from '../platform/builtins.js';
import { otherRuntime } from '../platform/other-runtimes.js';
import { warn } from '../platform/warn.js';
import { toPath } from './file-names.js';
import { SourceLocator } from './source-locator.js';
import { frameLocation, stackLines } from './stack-lines.js';

/** The best locator for this runtime. `realm` gives the global object where Vitest may keep maps. */
export function createLocator(realm: () => Realm): Locator {
  const runtime = otherRuntime();
  if (!runtime) return new SourceLocator(realm);
  // Both apply source maps to frames by themselves. Bun leaves out the frame of a call in a `return`,
  // so the caller that it names may be another.
  const knowsCalls = runtime === 'Deno';
  const calls = servedLocator(toPath);
  const lacking = knowsCalls ? 'steps' : 'chains and steps';
  return {
    call: (entry) => (knowsCalls ? calls.call(entry) : undefined),
    step() {
      warn(`${lacking} have no location, since ${runtime} does not tell where they are.`);
      return undefined;
    },
    stackLines: (sites) => stackLines(sites, frameLocation),
  };
}
