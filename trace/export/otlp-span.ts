import { isFields, numberOf, textOf, type Fields } from '../reading/fields.js';
import { listOf, ROLES } from '../reading/importing/foreign-span.js';
import { NS_PER_MS } from '../store/store.js';
import type { Trace } from '../store/trace.js';
import { isChain, isFailure, NONE } from '../store/vocabulary.js';

const STATUS_CODE_ERROR = 2;

/** The ids and the clock of one process's runs, as OTLP spells them. */
export interface Identities {
  traceId: (span: number) => string;
  spanId: (span: number) => string;
  /** From nanoseconds on the trace's clock. */
  timeAt: (ns: number) => string;
}

/** What another tracer said of its span. A request of ours has a preview in that place. */
export function foreignDetails(trace: Trace, span: number): Fields | undefined {
  const kind = trace.kind(span);
  const input = (kind === 'external' || kind === 'request') && trace.input(span);
  return isFields(input) && 'span.kind' in input ? input : undefined;
}

/** One span of an OTLP request. */
export function otlpSpan(trace: Trace, span: number, identities: Identities): object {
  const { traceId, spanId, timeAt } = identities;
  const idOf = (other: number) => (other === NONE ? undefined : spanId(other));
  const { events, links, ...details } = foreignDetails(trace, span) ?? {};
  const start = trace.store.spans.start[span];
  const endTime = timeAt(start + trace.duration(span) * NS_PER_MS);
  const http = httpOf(trace, span);
  const role = http ? 'server' : textOf(details['span.kind']);
  const outcome = trace.outcome(span);
  // By OpenTelemetry's conventions, a 4xx is no fault of the server's.
  const isError = isFailure(outcome) && !(http && trace.status(span)?.startsWith('4'));
  const [error, status = outcome] = [trace.error(span), trace.status(span)];
  const message = textOf(details['otel.status_description']) ?? error?.message ?? status;
  const allEvents = [
    ...listOf(events).map(({ name, after_ms: after, ...attributes }) => ({
      timeUnixNano: timeAt(start + (numberOf(after) ?? 0) * NS_PER_MS),
      name,
      attributes: attributeList(attributes),
    })),
    ...exceptionEvents(trace, span, endTime),
  ];
  return {
    traceId: traceId(span),
    spanId: spanId(span),
    parentSpanId: idOf(trace.isOrphan(span) ? trace.size + span : trace.parent(span)),
    name: http?.['http.route']
      ? `${http['http.request.method']} ${http['http.route']}`
      : trace.name(span),
    kind: Math.max(1, ROLES.indexOf(role)),
    startTimeUnixNano: timeAt(start),
    endTimeUnixNano: endTime,
    attributes: attributeList({
      ...ownAttributes(trace, span),
      'chainscope.stopped_by': idOf(trace.stoppedBy(span)),
      'error.type': isError ? (error?.name ?? status) : undefined,
      ...http,
      ...details,
      ...SAID_ELSEWHERE,
    }),
    events: allEvents.length > 0 ? allEvents : undefined,
    links: links && listOf(links).map((link) => ({ traceId: link.trace_id, spanId: link.span_id })),
    status: isError ? { code: STATUS_CODE_ERROR, message } : {},
  };
}

/** Imported details that are no attributes of a span. */
const SAID_ELSEWHERE = {
  'service.name': undefined,
  'span.kind': undefined,
  'otel.status_description': undefined,
  resource: undefined,
};

function ownAttributes(trace: Trace, span: number): Fields {
  const kind = trace.kind(span);
  const isStep = !isChain(kind) && kind !== 'phase' && kind !== 'external';
  const location = trace.location(span);
  return {
    'chainscope.kind': kind,
    'chainscope.outcome': trace.outcome(span),
    'chainscope.attempt': isStep ? trace.attempt(span) : undefined,
    'chainscope.label': trace.label(span),
    'chainscope.status': trace.status(span),
    'chainscope.reason': trace.reason(span),
    'chainscope.policy': trace.policy(span),
    'chainscope.delay': trace.delay(span) || undefined,
    'code.function.name': isStep ? trace.name(span) : undefined,
    'code.file.path': location?.file,
    'code.line.number': location?.line,
    'code.column.number': location?.column,
  };
}

function httpOf(trace: Trace, span: number) {
  if (trace.kind(span) !== 'request') return undefined;
  const [, method, path] = /^(\S*) ?(.*)$/s.exec(trace.name(span))!;
  return {
    'http.request.method': method,
    'url.path': path || undefined,
    'http.route': trace.route(span),
    'http.response.status_code': numberOf(trace.status(span)),
  };
}

function exceptionEvents(trace: Trace, span: number, timeUnixNano: string): object[] {
  const error = trace.error(span);
  if (!error) return [];
  const { name, message, stack, ...causes } = error;
  const attributes = attributeList({
    'exception.type': name,
    'exception.message': message,
    'exception.stacktrace': stack,
    'chainscope.error': Object.values(causes).some(Boolean) ? JSON.stringify(causes) : undefined,
  });
  return [{ timeUnixNano, name: 'exception', attributes }];
}

/** Fields as OTLP's list of keys and typed values. */
export const attributeList = (fields: Fields): object[] =>
  Object.entries(fields).flatMap(([key, value]) =>
    value === undefined ? [] : { key, value: anyValue(value) },
  );

function anyValue(value: unknown): object {
  if (typeof value === 'string') return { stringValue: value };
  if (typeof value === 'boolean') return { boolValue: value };
  if (typeof value === 'number') {
    return Number.isSafeInteger(value) ? { intValue: String(value) } : { doubleValue: value };
  }
  if (Array.isArray(value)) return { arrayValue: { values: value.map(anyValue) } };
  return isFields(value) ? { kvlistValue: { values: attributeList(value) } } : {};
}
