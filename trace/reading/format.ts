/** A file must show what it is within this many bytes. */
export const HEAD_BYTES = 65_536;

/** A header, or a start record for a file whose header was lost. */
const CHAINTRACE =
  /[{,][ \t]*"format"[ \t]*:[ \t]*"chaintrace"|^\{"start":\d+,("parent":\d+,)?"kind":"/m;

/** The JSON of other tracers. */
const FOREIGN = [
  // OTLP, bare or wrapped. A Collector's file may hold metrics and logs before the spans.
  /^[ \t[]*\{(\s*"(result|trace)"\s*:\s*\{)?\s*"resource_?(spans|metrics|logs)"/im,
  /^\s*\{[^]*[{,]\s*"(scope|instrumentation_?library)_?spans"\s*:/i,
  /^[ \t[]*\{\s*"batches"\s*:\s*\[\s*(\]|\{\s*"resource")/m,
  // Jaeger's spans, and its replies that have none.
  /^[\s[]*\{(?=[^]*[{,]\s*"spanID"\s*:)[^]*[{,]\s*"operationName"\s*:/,
  /^\s*\{\s*"data"\s*:\s*(null|\[\s*\])\s*,\s*"total"|^\s*\{\s*"error"\s*:\s*\{\s*"httpCode"/,
  // Zipkin's list of spans, or of traces.
  /^\s*\[[\s[]*\{(?=[^]*[{,]\s*"traceId"\s*:)(?=[^]*[{,]\s*"id"\s*:)[^]*[{,]\s*"timestamp"\s*:/,
];

const CHROME = 'is a Chrome trace, which Chainscope writes but does not read.';

/** These may hold the very words that a trace is known by. */
const IMPOSTORS: readonly [RegExp, string][] = [
  [/^\s*<(!doctype html|html)/i, 'is a web page. Open it in a browser.'],
  [
    /^\s*\{\s*"spans"\s*:\s*\[\s*(\]|\{\s*"id")/,
    'is a list of spans as exported to JSON. Open the trace that it came from.',
  ],
  [/^\s*\{\s*"traceEvents"/, CHROME],
  [
    /^\s*\[[^]*"binaryAnnotations"\s*:/,
    "is in version 1 of Zipkin's JSON. Chainscope reads version 2, as /api/v2/trace gives it.",
  ],
];

const LOOKALIKES: readonly [RegExp, string][] = [
  [/^\s*$/, 'is empty.'],
  [/^\s*[[{][^]*"(traceEvents|ph)"\s*:/, CHROME],
  [
    /^[ \t]*"format"\s*:\s*"chaintrace"/m,
    "has its records laid out over many lines. A trace has one on each, as 'jq -c' writes them.",
  ],
  [/"rootServiceName"\s*:/, "is a list of Tempo's search results. Download one trace by its id."],
  [
    /^(?=[^]*"schema"\s*:)[^]*"name"\s*:\s*"traceID"/,
    "is a data frame of Grafana's. Download the trace from the inspector's Data tab.",
  ],
  [
    /\btraceId: '|"context"\s*:\s*\{\s*"trace_id"|"SpanContext"\s*:/,
    "is what OpenTelemetry's console exporter prints, which has no fixed format. Write OTLP JSON.",
  ],
  [/"Segments"\s*:/, 'is an AWS X-Ray trace, which Chainscope does not read.'],
  [/"callFrame"\s*:/, 'is a profile of the CPU or the heap. Open it in DevTools or VS Code.'],
  [/^\s*\{\s*"log"\s*:[^]*"entries"\s*:/, 'is an HTTP archive (HAR). Open it in DevTools.'],
  // oxlint-disable no-control-regex -- these are binary formats
  [/^PK\x03\x04/, 'is a zip archive. Unpack it, and open what is inside.'],
  [/^[^]{257}ustar/, 'is a tar archive. Unpack it, and open what is inside.'],
  [/^[^]{0,4}\(\uFFFD\/\uFFFD/, 'is compressed with zstd. Chainscope unpacks only gzip.'],
  [
    /\n\x0cservice\.name\x12/,
    "is OTLP in protobuf. Chainscope reads it as JSON, the Collector's `format: json`.",
  ],
  [/\0/, 'is not a trace: it is binary data.'],
  // oxlint-enable no-control-regex
];

const decoder = new TextDecoder();
const headText = (head: Uint8Array): string => decoder.decode(head.subarray(0, HEAD_BYTES));

/** What the first bytes of a file say that it is, if they do. */
export function formatOf(head: Uint8Array): 'chaintrace' | 'foreign' | undefined {
  const text = headText(head);
  if (IMPOSTORS.some(([pattern]) => pattern.test(text))) return undefined;
  if (CHAINTRACE.test(text)) return 'chaintrace';
  // A line of a log, or a code fence, may come first.
  const json = text.slice(Math.max(0, text.search(/^[ \t]*(\{|\[\s*[[{])/m)));
  return FOREIGN.some((pattern) => pattern.test(json)) ? 'foreign' : undefined;
}

/** What to say of a file that is in no known format. It goes on from the file's name. */
export function whyUnreadable(head: Uint8Array): string {
  const text = headText(head);
  return (
    [...IMPOSTORS, ...LOOKALIKES].find(([pattern]) => pattern.test(text))?.[1] ??
    'is not a trace: it has no .chaintrace header, and is not the JSON of OTLP, Jaeger, Tempo or Zipkin.'
  );
}
