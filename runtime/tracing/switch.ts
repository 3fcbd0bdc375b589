import type { Hub } from './hub.js';
import type { Probes } from './probes/index.js';

/** Holds the probes while tracing is on. This is all that the untraced library knows of tracing. */
export interface TracingSwitch {
  probes: Probes | undefined;
  /** Made by the first copy of the library to need it. */
  hub?: Hub;
  /** Set by the first copy to read the environment variables, so that a thread writes one file. */
  hasReadEnvironment?: true;
}

function sharedSwitch(): TracingSwitch {
  const world = globalThis as { [key: symbol]: TracingSwitch | undefined };
  // On the global object, so that the ESM and CommonJS builds make one trace between them.
  const key = Symbol.for('chainscope.switch.1');
  if (!world[key]) Reflect.defineProperty(world, key, { value: { probes: undefined } });
  return world[key] ?? { probes: undefined };
}

export const tracing: TracingSwitch = /* @__PURE__ */ sharedSwitch();
