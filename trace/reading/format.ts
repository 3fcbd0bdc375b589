/** A file must show what it is within this many bytes. */
export const HEAD_BYTES = 65_536;

/** A header, or a start record for a file whose header was lost. */
const CHAINTRACE =
  /[{,][ \t]*"format"[ \t]*:[ \t]*"chaintrace"|^\{"start":\d+,("parent":\d+,)?"kind":"/m;
/** A Collector's file may hold metrics and logs, before the spans and between them. */
export const OTLP_OPENING = /^[ \t]*\{\s*"resource_?(spans|metrics|logs)"/im;
/** An HTML export holds the reader's own code, and so the words that it looks for. */
const WEB_PAGE = /^\s*<!doctype html/i;

const LOOKALIKES: readonly [RegExp, string][] = [
  [/^\s*$/, 'is empty.'],
  [/^\s*\{\s*"spans"/, 'is a list of spans as exported to JSON. Open the trace that it came from.'],
  [/"traceEvents"/, 'is a Chrome trace, which Chainscope writes but does not read.'],
  [WEB_PAGE, 'is a web page. Open it in a browser.'],
  [
    /^\s*"format"\s*:\s*"chaintrace"/m,
    "has its records laid out over many lines. A trace has one on each, as 'jq -c' writes them.",
  ],
];

const decoder = new TextDecoder();
const headText = (head: Uint8Array): string => decoder.decode(head.subarray(0, HEAD_BYTES));

/** What the first bytes of a file say that it is, if they do. */
export function formatOf(head: Uint8Array): 'chaintrace' | 'otlp' | undefined {
  const text = headText(head);
  if (WEB_PAGE.test(text)) return undefined;
  const otlp = text.search(OTLP_OPENING);
  if (CHAINTRACE.test(otlp < 0 ? text : text.slice(0, otlp))) return 'chaintrace';
  return otlp < 0 ? undefined : 'otlp';
}

/** What to say of a file that is in no known format. It goes on from the file's name. */
export function whyUnreadable(head: Uint8Array): string {
  const text = headText(head);
  return (
    LOOKALIKES.find(([pattern]) => pattern.test(text))?.[1] ??
    'is not a trace: it has neither a .chaintrace header nor OTLP JSON.'
  );
}
