import type { Store } from '../../store/store.js';
import { fieldsOf, isFields, parsed, textOf, type Fields } from '../fields.js';
import { LineReader } from '../line-reader.js';
import { listOf } from './foreign-span.js';
import type { ImportedSpans } from './imported-spans.js';
import { jaegerSpans } from './jaeger.js';
import { meaningOf } from './meaning.js';
import { otlpSpans } from './otlp.js';
import { zipkinSpans } from './zipkin.js';

/** A document is parsed whole, and a string cannot be much longer than this. */
const LONGEST_DOCUMENT = 250e6;
const FORMATS = [otlpSpans, jaegerSpans, zipkinSpans];
const OPENING = /^\{\s*"(resource_?(spans|metrics|logs)|batches|result|trace|data)"/i;
const [QUOTE, BACKSLASH, OPEN_BRACE, CLOSE_BRACE] = new TextEncoder().encode('"\\{}');

/**
 * Reads the JSON of other tracers, however it is laid out. Each outermost object is a document, be
 * it alone in the file, one of many, or an item of a list.
 */
export class DocumentReader extends LineReader {
  private pieces: string[] = [];
  private length = 0;
  private firstLine = 0;
  private lastPiece = '';
  /** How many of the document's braces are open, and how many lists are open around it. */
  private braces = 0;
  private lists = 0;
  private hasSpans = false;
  /** What to say of the file if no span comes. */
  private whyEmpty: string | undefined;

  constructor(
    store: Store,
    file: string,
    private readonly imported: ImportedSpans,
  ) {
    super(store, file, LONGEST_DOCUMENT);
  }

  /** Whether it has some of a document, and waits for the rest. */
  get isMidway(): boolean {
    return !this.isLastLine && (this.hasBegunLine || this.braces > 0 || this.lists > 0);
  }

  override end(): void {
    super.end();
    if (this.braces > 0) this.readGathered();
    else if (this.lists > 0 && !this.store.isFull) this.warn('the list of spans is cut off.');
    if (!this.hasSpans && this.whyEmpty) this.store.refuse(this.file, this.whyEmpty);
  }

  protected readLine(bytes: Uint8Array, from: number, to: number): void {
    const text = this.decode(bytes.subarray(from, to)).trimEnd();
    if (this.braces > 0 && this.beginsAnother(text)) this.readGathered();
    const isWhole = this.braces === 0 && text.startsWith('{') && text.endsWith('}');
    if (isWhole && this.readDocument(text, this.line)) return;
    for (let at = 0; at < text.length;) {
      if (this.braces === 0) at = this.findOpening(text, at);
      if (at < text.length) at = this.gather(text, at);
    }
  }

  /** After a document that was cut off. A brace at the margin may also be an item of a list. */
  private beginsAnother(text: string): boolean {
    return text.startsWith('{') && (OPENING.test(text) || !/^(\S.*)?[:[,]$/s.test(this.lastPiece));
  }

  /** Passes over what lies between documents. */
  private findOpening(text: string, from: number): number {
    let { lists } = this;
    let at = from;
    for (; at < text.length && text[at] !== '{'; at++) {
      if (text[at] === '[') lists++;
      else if (text[at] === ']') lists--;
      else if (!/[\s,]/.test(text[at])) {
        this.warnOfStrayLine();
        return text.length;
      }
    }
    this.lists = Math.max(0, lists);
    this.firstLine = this.line;
    return at;
  }

  /** Takes the line up to the end of the document, and gives where it stopped. */
  private gather(text: string, from: number): number {
    let at = from;
    let isInString = false;
    do {
      const code = text.charCodeAt(at++);
      if (code === QUOTE) isInString = !isInString;
      else if (isInString) at += Number(code === BACKSLASH);
      else this.braces += Number(code === OPEN_BRACE) - Number(code === CLOSE_BRACE);
    } while (at < text.length && this.braces > 0);
    this.lastPiece = text.slice(from, at);
    this.length += this.lastPiece.length;
    if (this.length <= LONGEST_DOCUMENT) this.pieces.push(this.lastPiece);
    else this.pieces = [];
    if (this.braces === 0) this.readGathered();
    return at;
  }

  private readGathered(): void {
    const { pieces, length, braces, firstLine } = this;
    this.pieces = [];
    this.length = this.braces = 0;
    const text = pieces.join('\n');
    const skip = (why: string) =>
      this.warn(`skipped the JSON that begins here: ${why}.`, firstLine);
    if (length > LONGEST_DOCUMENT) skip(`it has more than ${LONGEST_DOCUMENT / 1e6} MB`);
    else if (braces > 0) skip('it is cut off');
    else if (!this.readDocument(text, firstLine)) skip(syntaxErrorIn(text));
  }

  private readDocument(text: string, line: number): boolean {
    const document = parsed(text);
    if (!isFields(document)) return false;
    for (const spansIn of FORMATS) {
      for (const foreign of spansIn(document)) {
        this.hasSpans = true;
        const span = meaningOf(foreign);
        if (span) this.imported.add(this.file, span);
        else this.warn('skipped a span that has no id or no start time.', line);
      }
    }
    const complaint = complaintIn(document);
    if (complaint && this.hasSpans) this.warn(`the back end says "${complaint}".`, line);
    if (!this.hasSpans) this.whyEmpty = whyNoSpans(document, complaint);
    return true;
  }
}

function syntaxErrorIn(text: string): string {
  try {
    JSON.parse(text);
    return 'it is damaged';
  } catch (error) {
    return `it is damaged (${(error as Error).message.replace(/\s+/g, ' ')})`;
  }
}

/** Jaeger lists what went wrong, and Tempo says when a trace was too large to give whole. */
function complaintIn({ errors, error, status, message }: Fields): string | undefined {
  const partial = status === 'PARTIAL' ? message : undefined;
  return textOf(listOf(errors).at(0)?.msg ?? fieldsOf(error).message ?? partial);
}

function whyNoSpans(document: Fields, complaint: string | undefined): string {
  if (complaint) return `holds no spans, only the back end's reply "${complaint}".`;
  const isOtherSignal = Object.keys(document).some((key) => /^resource_?[ml]/i.test(key));
  return isOtherSignal ? 'holds OTLP metrics or logs, but no spans.' : 'holds no spans.';
}
