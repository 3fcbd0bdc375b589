import { DEEPEST_PREVIEW, fieldsOf, numberOf, textOf, type Fields } from '../fields.js';
import {
  listOf,
  nanosecondsOf,
  roleOf,
  spanIdOf,
  traceIdOf,
  type ForeignSpan,
} from './foreign-span.js';

const ERROR_CODES = new Set<unknown>([2, '2', 'STATUS_CODE_ERROR']);

/** The spans of an OTLP request: bare, or as Jaeger's API v3, Tempo or Grafana wrap it. */
export function* otlpSpans(document: Fields): Generator<ForeignSpan> {
  const request = fieldsOf(document.result ?? document.trace ?? document);
  for (const batch of listOf(field(request, 'resourceSpans') ?? request.batches)) {
    const resource = attributesOf(fieldsOf(batch.resource).attributes);
    const scopes = field(batch, 'scopeSpans') ?? field(batch, 'instrumentationLibrarySpans');
    for (const scope of listOf(scopes)) {
      for (const span of listOf(scope.spans)) yield spanOf(span, resource);
    }
  }
}

function spanOf(span: Fields, resource: Fields): ForeignSpan {
  const { code, message } = fieldsOf(span.status);
  return {
    traceId: traceIdOf(field(span, 'traceId')),
    spanId: spanIdOf(field(span, 'spanId')),
    parentId: spanIdOf(field(span, 'parentSpanId')),
    name: textOf(span.name),
    role: roleOf(span.kind),
    start: nanosecondsOf(field(span, 'startTimeUnixNano')),
    end: nanosecondsOf(field(span, 'endTimeUnixNano')) || undefined,
    failure: ERROR_CODES.has(code) ? (textOf(message) ?? '') : undefined,
    attributes: attributesOf(span.attributes),
    resource,
    events: listOf(span.events).map((event) => ({
      name: textOf(event.name),
      time: nanosecondsOf(field(event, 'timeUnixNano')),
      attributes: attributesOf(event.attributes),
    })),
    links: listOf(span.links).map((link) => ({
      trace_id: traceIdOf(field(link, 'traceId')),
      span_id: spanIdOf(field(link, 'spanId')),
    })),
  };
}

/** Some writers keep the field names of the protocol's definition, as in `start_time_unix_nano`. */
const field = (fields: Fields, key: string): unknown =>
  fields[key] ?? fields[key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)];

function attributesOf(list: unknown, depth = 1): Fields {
  return Object.fromEntries(
    listOf(list).map(({ key, value }) => [textOf(key) ?? '', valueOf(fieldsOf(value), depth)]),
  );
}

function valueOf(value: Fields, depth: number): unknown {
  const [type, held] = Object.entries(value).find(([, one]) => one !== null) ?? ['', null];
  if (typeof held !== 'object' || held === null) {
    // A 64-bit integer is written as a string, and stays one if a number would round it.
    const number = numberOf(held);
    const isExact = type.startsWith('int') ? Number.isSafeInteger(number) : type.startsWith('dou');
    return isExact ? (number ?? held) : held;
  }
  if (depth === DEEPEST_PREVIEW) return '[…]';
  const { values } = fieldsOf(held);
  return type.startsWith('array')
    ? listOf(values).map((item) => valueOf(item, depth + 1))
    : attributesOf(values, depth + 1);
}
