import type { Span } from '../../runtime/tracing/span.js';
import { NS_PER_MS } from '../store/store.js';
import type { Trace } from '../store/trace.js';
import { NONE, type SpanKind } from '../store/vocabulary.js';
import { warningsOf } from '../warnings.js';
import { jsonArray } from './batches.js';
import {
  earliestOrigin,
  hasSeveralServices,
  inStartOrder,
  rootsByProcess,
  spansUnder,
} from './order.js';

type FileSpan = Omit<Span, 'kind'> & { kind: SpanKind; route?: string; service?: string };

/** `{ spans, warnings }`, with the spans as `record()` gives them, and also requests. */
export function* toJson(trace: Trace): Generator<string> {
  yield '{"spans":';
  yield* jsonArray(spansOf(trace));
  yield ',"warnings":';
  yield* jsonArray(warningsOf(trace));
  yield '}\n';
}

function* spansOf(trace: Trace): Generator<FileSpan> {
  const origin = earliestOrigin(trace);
  // Each process counts its ids from 1, so with several an id opens with the process's number.
  const groups = rootsByProcess(trace);
  const prefixes = new Map(groups.map(({ process }, at) => [process.index, `${at + 1}:`]));
  const idOf = (span: number) =>
    `${groups.length > 1 ? prefixes.get(trace.process(trace.root(span)).index) : ''}${trace.recordId(span)}`;
  const isSeveral = hasSeveralServices(trace);

  for (const span of inStartOrder(trace, spansUnder(trace, trace.roots))) {
    const parent = trace.parent(span);
    yield {
      id: idOf(span),
      parent: parent === NONE ? null : idOf(parent),
      kind: trace.kind(span),
      name: trace.name(span),
      label: trace.label(span),
      route: trace.route(span),
      service: isSeveral ? trace.service(span) : undefined,
      start: (trace.store.spans.start[span] - origin) / NS_PER_MS,
      duration: trace.isFinished(span) ? trace.duration(span) : null,
      outcome: trace.outcome(span),
      status: trace.status(span),
      error: trace.error(span),
      attempt: trace.attempt(span),
      reason: trace.reason(span),
      location: trace.location(span),
      input: trace.input(span),
      output: trace.output(span),
    };
  }
}
