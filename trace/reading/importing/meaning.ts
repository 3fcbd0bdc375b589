import type { Outcome, SourceLocation, SpanError } from '../../../runtime/tracing/span.js';
import type { Service } from '../../store/process.js';
import { NS_PER_MS, type Ending } from '../../store/store.js';
import { OUTCOMES } from '../../store/vocabulary.js';
import {
  attemptOf,
  countOf,
  delayOf,
  errorOf,
  fieldsOf,
  numberOf,
  parsed,
  textOf,
  type Fields,
} from '../fields.js';
import { spanIdOf, type ForeignSpan } from './foreign-span.js';

/** Another tracer's span in our terms. Keys are unique across traces; times are nanoseconds since the epoch. */
export interface ImportedSpan {
  key: string;
  parentKey: string | undefined;
  stopperKey: string | undefined;
  service: Service;
  role: string | undefined;
  kind: string;
  name: string;
  label: string | undefined;
  route: string | undefined;
  start: bigint;
  end: bigint;
  outcome: Outcome;
  ending: Ending;
  attempt: number;
  delay: number;
  location: SourceLocation | undefined;
  /** What another tracer said of its span. */
  attributes: Fields | undefined;
}

const ORIGIN_OF_URL = /^[a-z][\w+.-]*:\/\/[^/?#]*/i;

/** What a span means, by our own attributes or else by OpenTelemetry's conventions. It needs an id and a start. */
export function meaningOf(span: ForeignSpan): ImportedSpan | undefined {
  const { traceId, spanId, parentId, start, end, attributes, resource } = span;
  if (!spanId || !start) return undefined;
  const ours = (key: string) => textOf(attributes[`chainscope.${key}`]);
  const request = requestOf(span);
  const kind = ours('kind') ?? (request ? 'request' : 'external');
  const isForeign = kind === 'external' || kind === 'request';
  const told = OUTCOMES.find((outcome) => outcome === ours('outcome'));
  const error = thrownIn(span, told === 'threw');
  const { outcome, status } = told
    ? { outcome: told, status: ours('status') }
    : verdictOf(span, error, request !== undefined);
  const stopperId = spanIdOf(ours('stopped_by'));
  const resends =
    numberOf(attributes['http.request.resend_count'] ?? attributes['http.resend_count']) ?? 0;
  // Zipkin puts a span's name in lower case, but not its attributes.
  const stepName = isForeign ? undefined : textOf(attributes['code.function.name']);
  return {
    key: `${traceId}/${spanId}`,
    parentKey: parentId && `${traceId}/${parentId}`,
    stopperKey: stopperId && `${traceId}/${stopperId}`,
    service: {
      title: textOf(resource['service.name']),
      pid: countOf(numberOf(resource['process.pid'])),
      cwd: textOf(resource['process.working_directory']),
    },
    role: span.role,
    kind,
    name: request?.name ?? stepName ?? span.name ?? '',
    label: ours('label'),
    route: request?.route,
    start,
    end: end ?? start,
    outcome: end ? outcome : 'unfinished',
    ending: { status, reason: ours('reason'), policy: ours('policy'), error },
    attempt: attemptOf(numberOf(attributes['chainscope.attempt']) ?? resends + 1),
    delay: delayOf(numberOf(attributes['chainscope.delay'])),
    location: locationOf(attributes),
    attributes: isForeign ? detailsOf(span, start) : undefined,
  };
}

/** The HTTP request that a server span stands for: by today's names, the ones before them, or Zipkin's. */
function requestOf({ role, attributes }: ForeignSpan) {
  const method = textOf(attributes['http.request.method'] ?? attributes['http.method']);
  if (role !== 'server' || !method) return undefined;
  const target = ['url.path', 'http.target', 'http.path', 'url.full', 'http.url']
    .map((key) => textOf(attributes[key]))
    .find(Boolean);
  const path = target?.replace(ORIGIN_OF_URL, '').split(/[?#]/, 1)[0];
  return {
    name: path === undefined ? undefined : `${method} ${path || '/'}`,
    route: textOf(attributes['http.route']) || undefined,
  };
}

function verdictOf(
  { attributes, failure }: ForeignSpan,
  error: SpanError | undefined,
  isRequest: boolean,
): { outcome: Outcome; status: string | undefined } {
  const code = numberOf(attributes['http.response.status_code'] ?? attributes['http.status_code']);
  const status = code ? String(code) : undefined;
  // OpenTelemetry marks a server's span only from 500, and a request of ours fails from 400.
  if (isRequest && code) {
    return { outcome: code >= 400 || failure !== undefined ? 'failed' : 'ok', status };
  }
  if (failure === undefined) return { outcome: 'ok', status };
  if (error) return { outcome: 'threw', status };
  return { outcome: 'failed', status: failure || textOf(attributes['error.type']) || status };
}

function thrownIn(span: ForeignSpan, isOurThrow: boolean): SpanError | undefined {
  // Grafana's downloads may lack the names of events, and Zipkin their attributes.
  const event = span.events.findLast(
    ({ name, attributes }) =>
      name === 'exception' || attributes['exception.type'] || attributes['exception.message'],
  );
  if (!event && !isOurThrow) return undefined;
  const { attributes = {} } = event ?? {};
  const type = attributes['exception.type'];
  // Where an error has a code, OpenTelemetry's SDK gives that as its type.
  const name = (isOurThrow ? span.attributes['error.type'] : type) ?? type;
  return errorOf({
    code: type === name ? undefined : type,
    ...fieldsOf(parsed(textOf(attributes['chainscope.error']) ?? '{}')),
    name,
    message: attributes['exception.message'] ?? span.failure,
    stack: attributes['exception.stacktrace'],
  });
}

/** By today's conventional names, or by the ones before them. */
function locationOf(attributes: Fields): SourceLocation | undefined {
  const file = textOf(attributes['code.file.path'] ?? attributes['code.filepath']);
  const place = (key: string, earlier: string) =>
    countOf(numberOf(attributes[key] ?? attributes[earlier])) || 1;
  const line = place('code.line.number', 'code.lineno');
  return file ? { file, line, column: place('code.column.number', 'code.column') } : undefined;
}

function detailsOf(span: ForeignSpan, start: bigint): Fields {
  const { role, resource, links } = span;
  const attributes = Object.entries(span.attributes).filter(
    ([key]) => !key.startsWith('chainscope.'),
  );
  const events = span.events
    .filter(({ name }) => name !== 'exception')
    .map((event) => ({
      name: event.name,
      after_ms: Number((event.time || start) - start) / NS_PER_MS,
      ...event.attributes,
    }));
  const isWayIn = role === 'server' || role === 'consumer' || !span.parentId;
  const { 'service.name': service, ...process } = resource;
  return {
    'service.name': service,
    'span.kind': role ?? 'internal',
    trace_id: span.traceId,
    span_id: span.spanId,
    ...Object.fromEntries(attributes),
    'otel.status_description': span.failure || undefined,
    events: events.length > 0 ? events : undefined,
    links: links.length > 0 ? links : undefined,
    resource: isWayIn && Object.values(process).some(Boolean) ? process : undefined,
  };
}
