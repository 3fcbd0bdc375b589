/** Holds the probes while tracing is on. This is all that the untraced library knows of tracing. */
export interface TracingSwitch<Probes> {
  probes: Probes | undefined;
}

// On the global object, so that the ESM and CommonJS builds make one trace between them.
const KEY = Symbol.for('chainscope.switch.2');

/** The thread's one switch. Each family names the probe that it needs, and the tracer supplies all. */
export function tracingSwitch<Probes>(): TracingSwitch<Probes> {
  const world = globalThis as { [KEY]?: TracingSwitch<Probes> };
  if (!world[KEY]) Reflect.defineProperty(world, KEY, { value: { probes: undefined } });
  return world[KEY] ?? { probes: undefined };
}
