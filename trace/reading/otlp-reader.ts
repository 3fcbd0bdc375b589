import type { Store } from '../store/store.js';
import { isFields, parsed } from './fields.js';
import type { ImportedSpans } from './imported-spans.js';
import { LineReader } from './line-reader.js';
import { spansIn } from './otlp-spans.js';

/** A request is parsed whole, and a string cannot be much longer than this. */
const LONGEST_REQUEST = 250e6;
/** A Collector's file may hold metrics and logs between the spans. */
const REQUEST_OPENING = /^\s*\{\s*"resource_?(spans|metrics|logs)"/i;

/** Reads OTLP JSON: export requests that take one line each, or are laid out over many. */
export class OtlpReader extends LineReader {
  private lines: string[] = [];
  private length = 0;
  private firstLine = 0;

  constructor(
    store: Store,
    file: string,
    private readonly imported: ImportedSpans,
  ) {
    super(store, file, LONGEST_REQUEST);
  }

  override end(): void {
    super.end();
    this.readGathered();
  }

  protected readLine(bytes: Uint8Array, from: number, to: number): void {
    const text = this.decode(bytes.subarray(from, to)).trimEnd();
    if (text === '') return;
    // In a laid-out request, the braces at the margin are its own.
    if (text === '{' || REQUEST_OPENING.test(text)) this.readGathered();
    if (this.length === 0) {
      if (text.endsWith('}') && this.readRequest(text, this.line)) return;
      this.firstLine = this.line;
    }
    this.length += text.length;
    if (this.length <= LONGEST_REQUEST) this.lines.push(text);
    else this.lines = [];
    if (text === '}') this.readGathered();
  }

  private readGathered(): void {
    const { lines, length, firstLine } = this;
    this.lines = [];
    this.length = 0;
    if (length > LONGEST_REQUEST) {
      this.warn(`skipped a request of more than ${LONGEST_REQUEST / 1e6} MB.`, firstLine);
    } else if (length > 0 && !this.readRequest(lines.join('\n'), firstLine)) {
      if (lines.length === 1) this.warnOfDamage(firstLine);
      else this.warn('skipped the request that begins here: it is damaged or cut off.', firstLine);
    }
  }

  private readRequest(text: string, line: number): boolean {
    const request = parsed(text);
    if (!isFields(request)) return false;
    for (const span of spansIn(request, this.file)) {
      if (span) this.imported.add(span);
      else this.warn('skipped a span that has no id or no start time.', line);
    }
    return true;
  }
}
