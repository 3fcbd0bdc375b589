import type { FileSpanKind, SourceLocation } from './span.js';
import type { NoteRecord } from './trace-format.js';
import type { Ending } from './tracer.js';

/** What a consumer knows of a span from its start. */
export interface StartedSpan {
  readonly id: number;
  /** The id of the run: the request, or else the outermost chain. */
  readonly root: number;
  readonly kind: FileSpanKind;
  readonly name: string;
  readonly location: SourceLocation | undefined;
  /** The user's function or class that holds a step's code. */
  readonly definition: object | undefined;
  /** On the platform's clock, for a span that is reported after it began: a request. */
  readonly startedAt: number | undefined;
  readonly attempt: number;
  /** Milliseconds of retry delay that came just before. */
  readonly delay: number;
}

/** Stands for one request: the same object comes with each of its chains. */
export interface RequestName {
  readonly name: string;
}

/** What is learnt of a span while it is open. */
export type Note = Pick<NoteRecord, 'label' | 'route'>;

/** Somewhere that spans go: a file, a listener, a recording or OpenTelemetry. */
export interface Consumer {
  /** It gets the spans of requests, and of the steps of frameworks. */
  readonly takesRequests?: true;
  /** Asked once of an outermost chain. The answer holds for all that runs inside it. */
  accepts(name: string, request?: RequestName): boolean;
  /** `parent` is given only if this consumer saw it start. */
  start(span: StartedSpan, parent: StartedSpan | undefined, input: unknown): void;
  note?(span: StartedSpan, note: Note): void;
  end(span: StartedSpan, output: unknown, ending: Ending | undefined): void;
  /** Wraps a step's work, for a consumer with a context of its own to carry. */
  wrap?<Value>(span: StartedSpan, work: () => Value): () => Value;
}
