import { fieldsOf, parsed, textOf, type Fields } from '../fields.js';
import {
  fromMicroseconds,
  listOf,
  roleOf,
  spanIdOf,
  traceIdOf,
  type ForeignEvent,
  type ForeignSpan,
} from './foreign-span.js';

/** An event with attributes: `"name": {...}` by OpenTelemetry's rules, `name|{...}|0` from its Collector. */
const EVENT = /^"?([^"|{]*)"?[:|] ?(\{[^]*\})(?:\|\d+)?$/;

/** The span that this is, if it is one in Zipkin's JSON, version 2. */
export function* zipkinSpans(span: Fields): Generator<ForeignSpan> {
  if (!('traceId' in span && 'id' in span)) return;
  const {
    error,
    'otel.status_code': code,
    'otel.status_description': message,
    ...tags
  } = fieldsOf(span.tags);
  const role = roleOf(span.kind);
  const start = fromMicroseconds(span.timestamp);
  // Only a call waits for its end. Any other span with no duration was a moment.
  const isCall = role === 'client' || role === 'server';
  const duration = fromMicroseconds(span.duration) ?? (isCall ? undefined : 0n);
  const isError = code === 'ERROR' || (error !== undefined && error !== 'false');
  yield {
    traceId: traceIdOf(span.traceId),
    spanId: spanIdOf(span.id),
    parentId: spanIdOf(span.parentId),
    name: textOf(span.name),
    role,
    start,
    end: duration === undefined ? undefined : start && start + duration,
    failure: isError ? (textOf(message ?? (error === 'true' ? '' : error)) ?? '') : undefined,
    attributes: { 'peer.service': fieldsOf(span.remoteEndpoint).serviceName, ...tags },
    resource: {
      'service.name': fieldsOf(span.localEndpoint).serviceName,
      'process.pid': tags['process.pid'],
      'process.working_directory': tags['process.working_directory'],
    },
    events: listOf(span.annotations).map(eventOf),
    links: [],
  };
}

function eventOf({ timestamp, value }: Fields): ForeignEvent {
  const text = textOf(value) ?? '';
  const [, name, json = ''] = EVENT.exec(text) ?? [];
  const attributes = parsed(json);
  const time = fromMicroseconds(timestamp);
  return { name: attributes ? name : text, time, attributes: fieldsOf(attributes) };
}
