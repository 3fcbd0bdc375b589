import type { FileSpanKind, Outcome } from '../../runtime/tracing/span.js';

/** What a span of a trace stands for. Unlike the spans that a program is given, it may be a request. */
export type SpanKind = FileSpanKind;

/** The store keeps a kind as its position here. Chains come first. */
export const KINDS: readonly SpanKind[] = [
  'request',
  'run',
  'pipeline',
  'chain',
  'phase',
  'hook',
  'callback',
  'stage',
  'middleware',
  'link',
  'external',
];

/** The store keeps an outcome as its position here, so a new span is unfinished. */
export const OUTCOMES: readonly Outcome[] = [
  'unfinished',
  'ok',
  'failed',
  'incomplete',
  'again',
  'threw',
  'skipped',
];

/** Stands for a span, a name or a location that is not there. */
export const NONE = -1;

/** A request counts: a framework's steps are its own, as stages are a pipeline's. */
export const isChain = (kind: SpanKind): boolean =>
  kind === 'request' || kind === 'run' || kind === 'pipeline' || kind === 'chain';

/** Whether a span that ended so counts as a failure. Asking for a retry is one. */
export const isFailure = (outcome: Outcome): boolean =>
  outcome === 'failed' || outcome === 'threw' || outcome === 'again';

/** A kind that a later writer added is read as `external`, so that its children keep their place. */
export function kindCode(kind: string): number {
  const code = KINDS.indexOf(kind as SpanKind);
  return code === NONE ? KINDS.indexOf('external') : code;
}
