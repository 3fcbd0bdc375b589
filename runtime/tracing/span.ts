/** What a span stands for. `external` is a span imported from another tracer. */
export type SpanKind =
  | 'run'
  | 'phase'
  | 'hook'
  | 'callback'
  | 'pipeline'
  | 'stage'
  | 'middleware'
  | 'chain'
  | 'link'
  | 'external';

/** Only trace files hold requests, so that the kinds which programs are given stay as they are. */
export type FileSpanKind = SpanKind | 'request';

/** How a span ended. */
export type Outcome = 'ok' | 'failed' | 'incomplete' | 'again' | 'threw' | 'skipped' | 'unfinished';

/** A place in the user's original source. Lines and columns count from 1. */
export interface SourceLocation {
  file: string;
  line: number;
  column: number;
}

/** What was thrown. */
export interface SpanError {
  name: string;
  message: string;
  stack?: string;
  /** Such as `ECONNREFUSED`. */
  code?: string;
  cause?: SpanError;
  /** The first errors of an `AggregateError`. */
  errors?: SpanError[];
}

/** A bounded JSON copy of a value. What JSON cannot hold is a note such as `"[Circular]"`. */
export type Preview = null | boolean | number | string | Preview[] | { [key: string]: Preview };

/** One chain, phase, or attempt at a step. */
export interface Span {
  id: string;
  /** `null` at a root. A chain started inside a step is that step's child. */
  parent: string | null;
  kind: SpanKind;
  /** The event, phase or step name. */
  name: string;
  /** What `label()` called this chain, or else the test that ran it. */
  label?: string;
  /** Milliseconds on a monotonic clock. */
  start: number;
  /** Milliseconds, or `null` while unfinished. */
  duration: number | null;
  outcome: Outcome;
  /** The result's status. */
  status?: string;
  error?: SpanError;
  /** From 1. Each attempt is a span of its own. */
  attempt: number;
  /** Why the chain stopped early, or why this step was skipped. */
  reason?: string;
  /** Where a step is defined, or where a chain is called. */
  location?: SourceLocation;
  /** The data that went in, when values are recorded. */
  input?: Preview;
  /** The data that came out, when values are recorded. */
  output?: Preview;
}
