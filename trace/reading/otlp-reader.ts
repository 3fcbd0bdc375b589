import type { Store } from '../store/store.js';
import { isFields, parsed } from './fields.js';
import { OTLP_OPENING } from './format.js';
import type { ImportedSpans } from './imported-spans.js';
import { LineReader } from './line-reader.js';
import { spansIn } from './otlp-spans.js';

/** A request is parsed whole, and a string cannot be much longer than this. */
const LONGEST_REQUEST = 250e6;
const OPENING_LENGTH = 100;

/** Reads OTLP JSON: export requests that take one line each, or are laid out over many. */
export class OtlpReader extends LineReader {
  private lines: string[] = [];
  private length = 0;
  private firstLine = 0;
  private hasSpans = false;
  private hasOtherSignals = false;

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
    if (this.hasOtherSignals && !this.hasSpans) {
      this.store.refuse(this.file, 'holds OTLP metrics or logs, but no spans.');
    }
  }

  protected readLine(bytes: Uint8Array, from: number, to: number): void {
    const text = this.decode(bytes.subarray(from, to)).trimEnd();
    if (text === '') return;
    // In a laid-out request, the braces at the margin are its own.
    if (text === '{' || OTLP_OPENING.test(text.slice(0, OPENING_LENGTH))) this.readGathered();
    if (this.length === 0) {
      if (!text.trimStart().startsWith('{')) return this.warnOfStrayLine();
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
    this.hasOtherSignals ||= Object.keys(request).some((key) => /^resource_?[ml]/i.test(key));
    for (const span of spansIn(request, this.file)) {
      this.hasSpans = true;
      if (span) this.imported.add(span);
      else this.warn('skipped a span that has no id or no start time.', line);
    }
    return true;
  }
}
