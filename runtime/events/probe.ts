import { tracingSwitch } from '../shared/switch.js';
import type { Execution } from './execution.js';

/** What the tracer gives events while tracing is on. */
export interface EventProbe {
  /** Takes the caller's own `Execution`, so that a traced run stays within the caller's build. */
  execution(
    Untraced: typeof Execution,
    entry: object,
    ...args: ConstructorParameters<typeof Execution>
  ): Execution;
}

export const tracing = /* @__PURE__ */ tracingSwitch<EventProbe>();
