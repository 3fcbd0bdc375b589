import type { SourceLocation, SpanKind } from './span.js';
import type { Ending } from './tracer.js';

/** What a consumer knows of a span from its start. */
export interface StartedSpan {
  readonly id: number;
  /** The id of the outermost chain. */
  readonly root: number;
  readonly kind: SpanKind;
  readonly name: string;
  readonly location: SourceLocation | undefined;
  readonly attempt: number;
  /** Milliseconds of retry delay that came just before. */
  readonly delay: number;
}

/** Somewhere that spans go: a file, a listener, a recording or OpenTelemetry. */
export interface Consumer {
  /** Asked once of an outermost chain. The answer holds for all that runs inside it. */
  accepts(name: string): boolean;
  /** `parent` is given only if this consumer saw it start. */
  start(span: StartedSpan, parent: StartedSpan | undefined, input: unknown): void;
  end(span: StartedSpan, output: unknown, ending: Ending | undefined): void;
  /** Wraps a step's work, for a consumer with a context of its own to carry. */
  wrap?<Value>(span: StartedSpan, work: () => Value): () => Value;
}
