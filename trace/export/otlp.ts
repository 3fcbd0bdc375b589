import { hashOf } from '../store/pool.js';
import type { ProcessEntry, TraceProcess } from '../store/process.js';
import { NS_PER_MS } from '../store/store.js';
import type { Trace } from '../store/trace.js';
import { rootsByProcess, spansUnder } from './order.js';
import { attributeList, otlpSpan, type Identities } from './otlp-span.js';

const OPEN_REQUEST = '{"resourceSpans":[';
const CLOSE_RESOURCE = ']}]}';
const CLOSE_REQUEST = ']}\n';
/** By default, a Collector takes a request of up to 20 MiB. */
const REQUEST_BYTES = 20e6;

/**
 * An OTLP JSON export request on one line, with the attributes that `enableOpenTelemetry()` gives.
 * A trace that is too large for one becomes several, as in a Collector's file.
 */
export function* toOtlp(trace: Trace, requestBytes = REQUEST_BYTES): Generator<string> {
  const room = requestBytes - (OPEN_REQUEST + CLOSE_RESOURCE + CLOSE_REQUEST).length;
  let used = 0;
  yield OPEN_REQUEST;
  for (const { process: home, roots } of rootsByProcess(trace)) {
    const identities = identitiesIn(trace, home);
    for (const [process, spans] of spansByProcess(trace, roots)) {
      const openResource = resourceOpening(process);
      let before = used > 0 ? `${CLOSE_RESOURCE},${openResource}` : openResource;
      for (const span of spans) {
        const json = JSON.stringify(otlpSpan(trace, span, identities));
        if (used > 0 && used + mostBytesOf(before + json) > room) {
          yield CLOSE_RESOURCE + CLOSE_REQUEST + OPEN_REQUEST;
          before = openResource;
          used = 0;
        }
        used += mostBytesOf(before + json);
        yield before + json;
        before = ',';
      }
    }
  }
  yield (used > 0 ? CLOSE_RESOURCE : '') + CLOSE_REQUEST;
}

/** Any other character takes six bytes at most, which it does as an escape. */
const mostBytesOf = (text: string): number =>
  text.length + 5 * (text.match(/[^ -~]/g)?.length ?? 0);

function spansByProcess(trace: Trace, roots: number[]): Map<TraceProcess, number[]> {
  const groups = new Map<TraceProcess, number[]>();
  for (const span of spansUnder(trace, roots)) {
    const process = trace.process(span);
    if (!groups.get(process)?.push(span)) groups.set(process, [span]);
  }
  return groups;
}

function resourceOpening({ title, pid, cwd }: TraceProcess): string {
  const attributes = attributeList({
    'service.name': title ?? 'unknown_service',
    'process.pid': pid,
    'process.working_directory': cwd,
  });
  const resource = JSON.stringify({ attributes });
  return `{"resource":${resource},"scopeSpans":[{"scope":{"name":"chainscope"},"spans":[`;
}

function identitiesIn(trace: Trace, process: ProcessEntry): Identities {
  const wholeMs = Math.floor(process.origin);
  const origin = BigInt(wholeMs) * BigInt(NS_PER_MS);
  const shift = Math.round((process.origin - wholeMs) * NS_PER_MS) - process.offset;
  // The same trace always gives the same ids, so that sending it twice does not double it.
  const seed = [process.origin, process.pid, process.thread, process.title, process.index].join();
  const [high, low] = [hashOf(`${seed} high`), hashOf(`${seed} low`)];
  const spanId = (span: number) => hex(high ^ Math.imul(span, 0x9e3779b1)) + hex(span + 1);
  return {
    timeAt: (ns) => String(origin + BigInt(Math.round(ns + shift))),
    spanId,
    traceId(span) {
      const root = trace.root(span);
      return spanId(root) + hex(low) + hex(hashOf(`${seed} ${root}`));
    },
  };
}

const hex = (word: number): string => (word >>> 0).toString(16).padStart(8, '0');
