import { fieldsOf, textOf, type Fields } from '../fields.js';
import {
  fromMicroseconds,
  listOf,
  roleOf,
  spanIdOf,
  traceIdOf,
  type ForeignEvent,
  type ForeignSpan,
} from './foreign-span.js';

/** The spans of Jaeger's own JSON: a download or an API reply, which lists traces, or one trace. */
export function* jaegerSpans(document: Fields): Generator<ForeignSpan> {
  for (const trace of Array.isArray(document.data) ? listOf(document.data) : [document]) {
    const processes = Object.entries(fieldsOf(trace.processes));
    const resources = new Map<unknown, Fields>(processes.map(([id, one]) => [id, resourceOf(one)]));
    for (const span of listOf(trace.spans)) {
      yield spanOf(span, resources.get(span.processID) ?? resourceOf(span.process));
    }
  }
}

function resourceOf(process: unknown): Fields {
  const { serviceName, tags } = fieldsOf(process);
  return { ...tagsOf(tags), 'service.name': serviceName };
}

function spanOf(span: Fields, resource: Fields): ForeignSpan {
  const {
    error,
    'span.kind': kind,
    'otel.status_code': code,
    'otel.status_description': message,
    ...attributes
  } = tagsOf(span.tags);
  const traceId = traceIdOf(span.traceID);
  const references = listOf(span.references);
  const inTrace = references.filter((one) => (traceIdOf(one.traceID) ?? traceId) === traceId);
  // Jaeger too hangs a span that is no one's child under the one that it follows from.
  const parent = inTrace.find(({ refType }) => refType === 'CHILD_OF') ?? inTrace.at(0);
  const start = fromMicroseconds(span.startTime);
  const isError = error === true || error === 'true' || code === 'ERROR';
  return {
    traceId,
    spanId: spanIdOf(span.spanID),
    parentId: spanIdOf(parent?.spanID ?? span.parentSpanID),
    name: textOf(span.operationName),
    role: roleOf(kind),
    start,
    end: start && start + (fromMicroseconds(span.duration) ?? 0n),
    failure: isError ? (textOf(message) ?? '') : undefined,
    attributes,
    resource,
    events: listOf(span.logs).map(eventOf),
    links: references
      .filter((one) => one !== parent)
      .map((one) => ({ trace_id: traceIdOf(one.traceID), span_id: spanIdOf(one.spanID) })),
  };
}

function eventOf(log: Fields): ForeignEvent {
  const { event, ...fields } = tagsOf(log.fields);
  // OpenTracing's way to log an exception.
  const exception = event === 'error' && {
    'exception.type': fields['error.kind'],
    'exception.message': fields.message ?? fields['error.object'],
    'exception.stacktrace': fields.stack,
  };
  const attributes = { ...exception, ...fields };
  return { name: textOf(event), time: fromMicroseconds(log.timestamp), attributes };
}

const tagsOf = (list: unknown): Fields =>
  Object.fromEntries(listOf(list).map(({ key, value }) => [textOf(key) ?? '', value]));
