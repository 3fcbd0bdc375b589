import type { Store } from '../store/store.js';
import { kindCode, NONE, OUTCOMES } from '../store/vocabulary.js';
import { ByteCursor, literalOf, NOT_PLAIN, type Literal } from './byte-cursor.js';
import { isPreview } from './json-check.js';
import { Phrases } from './phrases.js';
import { endingOf, outcomeOf, type RecordSink, type Start } from './record-sink.js';

const [START, PARENT, NS, LOC, INPUT, END, OUTPUT] = [
  '{"start":',
  ',"parent":',
  ',"ns":',
  ',"loc":',
  ',"input":',
  '{"end":',
  ',"output":',
].map(literalOf);
const [NEWLINE, RETURN, CLOSE_BRACE] = new TextEncoder().encode('\n\r}');

/** How a span ended, as the store numbers it. */
interface Verdict {
  outcome: number;
  ending: number;
}

const OK: Verdict = { outcome: OUTCOMES.indexOf('ok'), ending: NONE };

/**
 * Reads start and end records that say nothing unusual, in the runtime's own spelling, straight from
 * their bytes. They are nearly all of a trace. Any other line is declined, for `JSON.parse` to read.
 */
export class PlainRecords {
  private readonly cursor = new ByteCursor();
  private readonly titles: Phrases<{ kind: number; name: number }>;
  private readonly verdicts: Phrases<Verdict>;
  private readonly start = { attempt: 1, delay: 0 } as Start;

  constructor(
    private readonly store: Store,
    private readonly sink: RecordSink,
    private readonly longestLine: number,
  ) {
    this.titles = new Phrases(this.cursor, ['kind', 'name'], ([kind, name]) =>
      kind !== undefined && name !== undefined
        ? { kind: kindCode(kind), name: store.addName(name) }
        : undefined,
    );
    this.verdicts = new Phrases(
      this.cursor,
      ['outcome', 'status', 'reason'],
      ([told, status, reason]) => {
        const outcome = outcomeOf({ outcome: told });
        return outcome === NONE
          ? undefined
          : { outcome, ending: store.addEnding(endingOf({ status, reason })) };
      },
    );
  }

  /** Where the next line begins, or `NONE` if this one is declined. `lines` ends in a line end. */
  read(lines: Uint8Array, from: number): number {
    const { cursor } = this;
    if (cursor.bytes !== lines) cursor.open(lines);
    cursor.at = from;
    const isRead = cursor.take(END)
      ? this.readEnd(from)
      : cursor.take(START) && this.readStart(from);
    return isRead ? cursor.at : NONE;
  }

  private readStart(from: number): boolean {
    const { cursor, start } = this;
    start.id = cursor.number();
    start.parent = cursor.take(PARENT) ? cursor.number() : NONE;
    const title = this.titles.take();
    if (!title || !cursor.take(NS)) return false;
    start.ns = cursor.number();
    start.loc = cursor.take(LOC) ? cursor.number() : NONE;
    if (Math.min(start.id, start.parent, start.ns, start.loc) === NOT_PLAIN) return false;
    start.input = this.closingPreview(INPUT, from);
    if (start.input === NOT_PLAIN) return false;
    start.kind = title.kind;
    start.name = title.name;
    this.sink.start(start);
    return true;
  }

  private readEnd(from: number): boolean {
    const { cursor } = this;
    const id = cursor.number();
    const ns = cursor.take(NS) ? cursor.number() : NOT_PLAIN;
    if (id === NOT_PLAIN || ns === NOT_PLAIN) return false;
    const { at } = cursor;
    const told = cursor.bytes[at] === CLOSE_BRACE ? OK : this.verdicts.take();
    if (!told && cursor.at !== at) return false;
    const output = this.closingPreview(OUTPUT, from);
    if (output === NOT_PLAIN) return false;
    const { outcome, ending } = told ?? OK;
    const span = this.sink.end(id, ns, outcome, output);
    if (span !== NONE && ending !== NONE) this.store.spans.ending[span] = ending;
    return true;
  }

  /** The rest of the line must be nothing, or one preview under `key`. Steps past the line's end. */
  private closingPreview(key: Literal, from: number): number {
    const { cursor } = this;
    const { bytes } = cursor;
    const hasPreview = bytes[cursor.at] !== CLOSE_BRACE;
    if (hasPreview && !cursor.take(key)) return NOT_PLAIN;
    const first = cursor.at;
    const isBare = !hasPreview && bytes[first + 1] === NEWLINE;
    const lineEnd = isBare ? first + 1 : bytes.indexOf(NEWLINE, first);
    const last = bytes[lineEnd - 1] === RETURN ? lineEnd - 2 : lineEnd - 1;
    if (bytes[last] !== CLOSE_BRACE || lineEnd - from > this.longestLine) return NOT_PLAIN;
    cursor.at = lineEnd + 1;
    if (hasPreview) return this.preview(bytes, first, last);
    return last === first ? NONE : NOT_PLAIN;
  }

  private preview(bytes: Uint8Array, from: number, to: number): number {
    const { previews } = this.store;
    const repeated = previews.repeat(bytes, from, to);
    if (repeated !== NONE) return repeated;
    if (!isPreview(bytes, from, to)) return NOT_PLAIN;
    return this.store.keepsValues ? previews.addBytes(bytes.subarray(from, to)) : NONE;
  }
}
