import { fieldsOf, isFields, type Fields } from '../reading/fields.js';
import type { ProcessEntry } from '../store/process.js';
import { NS_PER_MS } from '../store/store.js';
import type { Trace } from '../store/trace.js';
import { isChain, isFailure, NONE } from '../store/vocabulary.js';
import { rootsByProcess, spansUnder } from './order.js';

const SPAN_KIND_INTERNAL = 1;
const STATUS_CODE_ERROR = 2;
const OPEN_REQUEST = '{"resourceSpans":[';
const CLOSE_REQUEST = ']}\n';
const CLOSE_RESOURCE = ']}]}';
/** In characters. Even at three bytes each, that is less than our own reader takes. */
const REQUEST_LENGTH = 80e6;

/**
 * One OTLP JSON export request on one line, with the attributes that `enableOpenTelemetry()` gives.
 * Readers parse a request whole, so a very large trace becomes several, as in a Collector's file.
 */
export function* toOtlp(trace: Trace, requestLength = REQUEST_LENGTH): Generator<string> {
  let length = 0;
  let isResourceOpen = false;
  yield OPEN_REQUEST;
  for (const { process, roots } of rootsByProcess(trace)) {
    const openResource = resourceOpening(process);
    let before = isResourceOpen ? `${CLOSE_RESOURCE},${openResource}` : openResource;
    isResourceOpen = true;
    for (const span of spansOf(trace, process, roots)) {
      if (length >= requestLength) {
        before = CLOSE_RESOURCE + CLOSE_REQUEST + OPEN_REQUEST + openResource;
        length = 0;
      }
      const text = before + JSON.stringify(span);
      length += text.length;
      before = ',';
      yield text;
    }
  }
  yield (isResourceOpen ? CLOSE_RESOURCE : '') + CLOSE_REQUEST;
}

function resourceOpening({ title, pid, cwd }: ProcessEntry): string {
  const attributes = attributeList({
    'service.name': title ?? 'unknown_service',
    'process.pid': pid,
    'process.working_directory': cwd,
  });
  const resource = JSON.stringify({ attributes });
  return `{"resource":${resource},"scopeSpans":[{"scope":{"name":"chainscope"},"spans":[`;
}

function* spansOf(trace: Trace, process: ProcessEntry, roots: number[]): Generator<object> {
  const wholeMs = Math.floor(process.origin);
  const origin = BigInt(wholeMs) * BigInt(NS_PER_MS);
  const shift = Math.round((process.origin - wholeMs) * NS_PER_MS) - process.offset;
  const timeAt = (ns: number) => String(origin + BigInt(Math.round(ns + shift)));
  // The same trace always gives the same ids, so that sending it twice does not double it.
  const seed = [process.origin, process.pid, process.thread, process.title, process.index].join();
  const [high, low] = [hash(`${seed} high`), hash(`${seed} low`)];
  const spanId = (span: number) => hex(high ^ Math.imul(span, 0x9e3779b1)) + hex(span + 1);

  for (const span of spansUnder(trace, roots)) {
    const start = trace.store.spans.start[span];
    const endTime = timeAt(start + trace.duration(span) * NS_PER_MS);
    const missing = trace.isOrphan(span) ? spanId(trace.size + span) : undefined;
    const root = trace.root(span);
    yield {
      traceId: spanId(root) + hex(low) + hex(hash(`${seed} ${root}`)),
      spanId: spanId(span),
      parentSpanId: trace.parent(span) === NONE ? missing : spanId(trace.parent(span)),
      name: trace.name(span),
      kind: SPAN_KIND_INTERNAL,
      startTimeUnixNano: timeAt(start),
      endTimeUnixNano: endTime,
      attributes: attributeList(attributesOf(trace, span)),
      events: exceptionEvents(trace, span, endTime),
      status: statusOf(trace, span),
    };
  }
}

function attributesOf(trace: Trace, span: number): Fields {
  const kind = trace.kind(span);
  const outcome = trace.outcome(span);
  const isStep = !isChain(kind) && kind !== 'phase' && kind !== 'external';
  const location = trace.location(span);
  const failure = trace.error(span)?.name ?? trace.status(span) ?? outcome;
  return {
    'chainscope.kind': kind,
    'chainscope.outcome': outcome,
    'chainscope.attempt': isStep ? trace.attempt(span) : undefined,
    'chainscope.status': trace.status(span),
    'chainscope.reason': trace.reason(span),
    'chainscope.policy': trace.policy(span),
    'chainscope.delay': trace.delay(span) || undefined,
    'code.function.name': isStep ? trace.name(span) : undefined,
    'code.file.path': location?.file,
    'code.line.number': location?.line,
    'code.column.number': location?.column,
    'error.type': isFailure(outcome) ? failure : undefined,
    ...(kind === 'external' && fieldsOf(trace.input(span))),
  };
}

function exceptionEvents(trace: Trace, span: number, timeUnixNano: string): object[] | undefined {
  const error = trace.error(span);
  if (!error) return undefined;
  const attributes = attributeList({
    'exception.type': error.name,
    'exception.message': error.message,
    'exception.stacktrace': error.stack,
  });
  return [{ timeUnixNano, name: 'exception', attributes }];
}

function statusOf(trace: Trace, span: number): object {
  const outcome = trace.outcome(span);
  const message = trace.error(span)?.message ?? trace.status(span) ?? outcome;
  return isFailure(outcome) ? { code: STATUS_CODE_ERROR, message } : {};
}

const attributeList = (fields: Fields): object[] =>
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

const hex = (word: number): string => (word >>> 0).toString(16).padStart(8, '0');

/** FNV-1a. */
function hash(text: string): number {
  let word = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) word = Math.imul(word ^ text.charCodeAt(at), 0x01000193);
  return word;
}
