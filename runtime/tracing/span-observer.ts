import type { ResultProbe } from '../events/result.js';
import type { HubSpan } from './scope.js';
import type { Ending } from './tracer.js';

/** A debugger's view of the hub. Unlike a consumer it may come in the middle of a run, and sees every span. */
export interface SpanObserver extends ResultProbe {
  /** Comes before any other work of the tracer's. */
  enter(): void;
  /** These two come after the consumers have had the span. */
  start(span: HubSpan, parent: HubSpan | undefined): void;
  end(span: HubSpan, output: unknown, ending: Ending | undefined): void;
}
