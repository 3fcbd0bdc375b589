import { tracingSwitch, type TracingSwitch } from '../shared/switch.js';
import type { Probes } from './probes/index.js';

interface TracerSwitch extends TracingSwitch<Probes> {
  /** Made by the first copy of the library to need it. */
  hub?: object;
  /** Set by the first copy to read the environment variables, so that a thread writes one file. */
  hasReadEnvironment?: true;
  /** On Node, an editor calls this once it has made itself known. */
  meetEditor?: () => void;
}

/** The switch, with what copies of the tracer keep on it for each other. */
export const tracing: TracerSwitch = /* @__PURE__ */ tracingSwitch<Probes>();
