import type { Outcome, SourceLocation, SpanError } from '../../runtime/tracing/span.js';
import type { Ending } from '../store/store.js';
import { OUTCOMES } from '../store/vocabulary.js';
import {
  attemptOf,
  countOf,
  DEEPEST_PREVIEW,
  delayOf,
  fieldsOf,
  isFields,
  isNumber,
  textOf,
  type Fields,
} from './fields.js';

/** Where imported spans came from. */
export interface Service {
  file: string;
  title: string | undefined;
  pid: number | undefined;
  cwd: string | undefined;
}

/** An OTLP span in our terms. Keys are unique across traces; times are nanoseconds since the epoch. */
export interface ImportedSpan {
  key: string;
  parentKey: string | undefined;
  service: Service;
  kind: string;
  name: string;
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

/** The spans of one export request, with `undefined` for each that cannot be read. */
export function* spansIn(request: Fields, file: string): Generator<ImportedSpan | undefined> {
  for (const resourceSpans of listOf(field(request, 'resourceSpans'))) {
    const resource = attributesOf(fieldsOf(resourceSpans.resource).attributes);
    const title = textOf(resource['service.name']);
    const cwd = textOf(resource['process.working_directory']);
    const service = { file, title, cwd, pid: countOf(resource['process.pid']) };
    const scopes =
      field(resourceSpans, 'scopeSpans') ?? field(resourceSpans, 'instrumentationLibrarySpans');
    for (const scope of listOf(scopes)) {
      for (const span of listOf(scope.spans)) yield importSpan(span, service);
    }
  }
}

function importSpan(span: Fields, service: Service): ImportedSpan | undefined {
  const [traceId, spanId, parentId] = ['traceId', 'spanId', 'parentSpanId'].map((key) =>
    idOf(field(span, key)),
  );
  const start = timeOf(field(span, 'startTimeUnixNano'));
  if (!spanId || !start) return undefined;
  const end = timeOf(field(span, 'endTimeUnixNano'));
  const attributes = attributesOf(span.attributes);
  const kind = textOf(attributes['chainscope.kind']) ?? 'external';
  const { code, message } = fieldsOf(span.status);
  const isError = code === 2 || code === 'STATUS_CODE_ERROR';
  const error = errorOf(span);
  const told = OUTCOMES.find((outcome) => outcome === attributes['chainscope.outcome']);
  const failure = error ? 'threw' : 'failed';
  const errorStatus = textOf(message) || textOf(attributes['error.type']);
  return {
    key: `${traceId}/${spanId}`,
    parentKey: parentId && `${traceId}/${parentId}`,
    service,
    kind,
    name: textOf(span.name) ?? '',
    start,
    end: end || start,
    outcome: end ? (told ?? (isError ? failure : 'ok')) : 'unfinished',
    ending: {
      status:
        textOf(attributes['chainscope.status']) ??
        (isError && !told && !error ? errorStatus : undefined),
      reason: textOf(attributes['chainscope.reason']),
      policy: textOf(attributes['chainscope.policy']),
      error,
    },
    attempt: attemptOf(attributes['chainscope.attempt']),
    delay: delayOf(attributes['chainscope.delay']),
    location: locationOf(attributes),
    attributes:
      kind === 'external'
        ? { 'service.name': service.title, trace_id: traceId, span_id: spanId, ...attributes }
        : undefined,
  };
}

/** Some writers keep the field names of the protocol's definition, as in `start_time_unix_nano`. */
const field = (fields: Fields, key: string): unknown =>
  fields[key] ?? fields[key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)];

const listOf = (value: unknown): Fields[] => (Array.isArray(value) ? value.filter(isFields) : []);

/** Hex may be in either case, and all zeros means none. */
function idOf(value: unknown): string | undefined {
  if (typeof value !== 'string' || /^0*$/.test(value)) return undefined;
  return /^[\da-f]+$/i.test(value) ? value.toLowerCase() : value;
}

function timeOf(value: unknown): bigint | undefined {
  if (isNumber(value) && value >= 0) return BigInt(Math.round(value));
  return typeof value === 'string' && /^\d{1,20}$/.test(value) ? BigInt(value) : undefined;
}

function attributesOf(list: unknown, depth = 1): Fields {
  return Object.fromEntries(
    listOf(list).map(({ key, value }) => [textOf(key) ?? '', valueOf(fieldsOf(value), depth)]),
  );
}

function valueOf(value: Fields, depth: number): unknown {
  const [[type, held] = ['', null]] = Object.entries(value);
  if (typeof held !== 'object' || held === null) {
    // A 64-bit integer is written as a string.
    return type.startsWith('int') && Number.isSafeInteger(Number(held)) ? Number(held) : held;
  }
  if (depth === DEEPEST_PREVIEW) return '[…]';
  const { values } = fieldsOf(held);
  return type.startsWith('array')
    ? listOf(values).map((item) => valueOf(item, depth + 1))
    : attributesOf(values, depth + 1);
}

function errorOf(span: Fields): SpanError | undefined {
  const event = listOf(span.events).findLast(({ name }) => name === 'exception');
  if (!event) return undefined;
  const attributes = attributesOf(event.attributes);
  return {
    name: textOf(attributes['exception.type']) ?? 'Error',
    message: textOf(attributes['exception.message']) ?? '',
    stack: textOf(attributes['exception.stacktrace']),
  };
}

/** By today's conventional names, or by the ones before them. */
function locationOf(attributes: Fields): SourceLocation | undefined {
  const file = textOf(attributes['code.file.path'] ?? attributes['code.filepath']);
  const line = countOf(attributes['code.line.number'] ?? attributes['code.lineno']) || 1;
  const column = countOf(attributes['code.column.number'] ?? attributes['code.column']) || 1;
  return file ? { file, line, column } : undefined;
}
