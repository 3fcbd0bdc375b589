import { tracingSwitch } from './switch.js';

/** What the tracer gives `label` while tracing is on. */
export interface LabelProbe {
  label(text: string): void;
}

const tracing = /* @__PURE__ */ tracingSwitch<LabelProbe>();

/**
 * Labels the innermost chain that is running, so that its runs can be told apart in a trace.
 * With tracing off, or outside a chain, it does nothing.
 *
 * @example label(`order ${order.id}`)
 */
export function label(text: string): void {
  tracing.probes?.label(text);
}
