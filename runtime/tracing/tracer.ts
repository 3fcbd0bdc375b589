import type { ResultProbe } from '../events/result.js';
import type { Outcome, SpanKind } from './span.js';

/** What a chain inherits from the code that starts it: an open span, or what `makeCurrent` gave. */
export type Scope = object;

/** A span that has started. Only the tracer that opened it knows what else it holds. */
export interface OpenSpan {
  readonly id: number;
  /** The chain is left out of the trace. It runs untraced, inside `enter`, and is still closed. */
  readonly muted: boolean;
}

/** What a span is called, and the user's function or class whose definition locates it. */
export interface StepIdentity {
  readonly kind: SpanKind;
  readonly name: string;
  readonly definition: object | undefined;
}

/** How a span ended, when there is more to say than `ok`. */
export interface Ending {
  outcome: Exclude<Outcome, 'unfinished'>;
  status?: string | undefined;
  /** The thrown value, if the outcome is `threw`, or `again` for a throw that is retried. */
  thrown?: unknown;
  reason?: string | undefined;
  stoppedBy?: OpenSpan | undefined;
  policy?: string | undefined;
}

/** Stands for the input or output of a span that has none, since `undefined` is a payload. */
export const NO_VALUE: unique symbol = Symbol.for('chainscope.no-value');

/** Turns what the probes see into spans. Nothing here throws, and nothing runs user code. */
export interface Tracer extends ResultProbe {
  /**
   * Takes note of who called `entry`, for an `openChain` that comes straight after. The nearer to that
   * call, the cheaper it is. Absent while chains are being left out, for which it would be wasted.
   */
  readonly markCall: ((entry: object) => void) | undefined;
  /** Opens a chain under the current span, located where the user called the function `entry`. */
  openChain(
    kind: SpanKind,
    name: string,
    entry: object | undefined,
    input: unknown,
    isMarked?: boolean,
  ): OpenSpan;
  /** Opens a phase or a step. Pipelines reuse their `step` objects, so they make good cache keys. */
  open(
    parent: OpenSpan,
    step: StepIdentity,
    input: unknown,
    attempt?: number,
    delay?: number,
  ): OpenSpan;
  /** Closes a span, once. With no `ending`, its outcome is `ok`. */
  close(span: OpenSpan, output: unknown, ending?: Ending): void;
  /** Calls `work` with `span` as the current span. Throws only what `work` throws. */
  enter<Value>(span: OpenSpan, work: () => Value): Value;
  /**
   * With `wrap`, this is `enter` in parts, for where stack frames or switches are too dear. Returns
   * what was current, which must be made current again before control goes back to the user's code.
   */
  makeCurrent(scope: Scope | undefined): Scope | undefined;
  /** What `makeCurrent` would return. */
  current(): Scope | undefined;
  /** `work` itself, unless a consumer has a context of its own to carry. Call it at once. */
  wrap<Value>(span: OpenSpan, work: () => Value): () => Value;
  /** Whether `wrap` does anything for the spans of this chain. */
  wraps(span: OpenSpan): boolean;
  /** Labels the innermost chain that is running. */
  label(text: string): void;
}
