import type { Store } from '../store/store.js';
import { kindCode, NONE, OUTCOMES } from '../store/vocabulary.js';
import { DEEPEST_PREVIEW, fieldsOf, parsed } from './fields.js';
import type { RecordSink, Start } from './record-sink.js';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

const [START, PARENT, NS, LOC, INPUT, END, OUTPUT] = [
  '{"start":',
  ',"parent":',
  ',"ns":',
  ',"loc":',
  ',"input":',
  '{"end":',
  ',"output":',
].map((text) => encoder.encode(text));
const [QUOTE, ZERO, RETURN, OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET] = encoder.encode('"0\r{}[');

const OK = OUTCOMES.indexOf('ok');
/** Any number of up to this many digits is exact. */
const MOST_DIGITS = 15;
/** In `,"kind":"hook","name":"save"`. */
const QUOTES_IN_LABEL = 8;
const LABELS_REMEMBERED = 4096;
const NOT_PLAIN = -2;

interface Label {
  bytes: Uint8Array;
  kind: number;
  name: number;
}

/**
 * Reads start and end records that say nothing unusual, in the runtime's own spelling, straight from
 * their bytes. They are nearly all of a trace. Any other line is declined, for `JSON.parse` to read.
 */
export class PlainRecords {
  private bytes: Uint8Array = new Uint8Array(0);
  private at = 0;
  /** Where the line's closing brace is. */
  private last = 0;
  /** By a hash of their bytes. */
  private readonly labels = Array.from<Label | undefined>({ length: LABELS_REMEMBERED });
  private readonly start = { attempt: 1, delay: 0 } as Start;

  constructor(
    private readonly store: Store,
    private readonly sink: RecordSink,
  ) {}

  read(bytes: Uint8Array, from: number, to: number): boolean {
    this.bytes = bytes;
    this.at = from;
    this.last = bytes[to - 1] === RETURN ? to - 2 : to - 1;
    if (bytes[this.last] !== CLOSE_BRACE) return false;
    return this.take(END) ? this.readEnd() : this.take(START) && this.readStart();
  }

  private readStart(): boolean {
    const id = this.number();
    const parent = this.take(PARENT) ? this.number() : NONE;
    const label = this.label();
    if (!label || !this.take(NS)) return false;
    const ns = this.number();
    const loc = this.take(LOC) ? this.number() : NONE;
    if (Math.min(id, parent, ns, loc) === NOT_PLAIN) return false;
    const input = this.closingPreview(INPUT);
    if (input === NOT_PLAIN) return false;
    const { start } = this;
    start.id = id;
    start.parent = parent;
    start.kind = label.kind;
    start.name = label.name;
    start.ns = ns;
    start.loc = loc;
    start.input = input;
    this.sink.start(start);
    return true;
  }

  private readEnd(): boolean {
    const id = this.number();
    const ns = this.take(NS) ? this.number() : NOT_PLAIN;
    if (id === NOT_PLAIN || ns === NOT_PLAIN) return false;
    const output = this.closingPreview(OUTPUT);
    if (output === NOT_PLAIN) return false;
    this.sink.end(id, ns, OK, output);
    return true;
  }

  private take(text: Uint8Array): boolean {
    const { bytes, at } = this;
    const { length } = text;
    if (at + length > this.last) return false;
    for (let byte = 0; byte < length; byte++) if (bytes[at + byte] !== text[byte]) return false;
    this.at = at + length;
    return true;
  }

  /** The closing brace ends any run of digits, so this never leaves the line. */
  private number(): number {
    const { bytes, at: first } = this;
    let value = 0;
    let at = first;
    for (let digit; (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) value = value * 10 + digit;
    this.at = at;
    const digits = at - first;
    const isPlain = digits === 1 || (digits > 1 && digits <= MOST_DIGITS && bytes[first] !== ZERO);
    return isPlain ? value : NOT_PLAIN;
  }

  private label(): Label | undefined {
    const { bytes, at: first, last } = this;
    let hash = 0;
    let at = first;
    for (let quotes = 0; quotes < QUOTES_IN_LABEL && at < last; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) quotes++;
      hash = (hash * 31 + byte) & 0xffffff;
    }
    const slot = hash % LABELS_REMEMBERED;
    const known = this.labels[slot];
    if (known?.bytes.length === at - first && this.take(known.bytes)) return known;

    const text = this.text(first, at);
    const { kind, name } = fieldsOf(text?.startsWith(',') && parsed(`{${text.slice(1)}}`));
    if (typeof kind !== 'string' || typeof name !== 'string') return undefined;
    this.at = at;
    return (this.labels[slot] = {
      bytes: bytes.slice(first, at),
      kind: kindCode(kind),
      name: this.store.addName(name),
    });
  }

  /** The rest of the line must be nothing, or one preview under `key`. */
  private closingPreview(key: Uint8Array): number {
    if (this.at === this.last) return NONE;
    if (!this.take(key)) return NOT_PLAIN;
    const { bytes, at, last } = this;
    const { previews } = this.store;
    const repeated = previews.repeat(bytes, at, last);
    if (repeated !== NONE) return repeated;
    if (this.mayBeTooDeep() || parsed(this.text(at, last) ?? '') === undefined) return NOT_PLAIN;
    return previews.addBytes(bytes.subarray(at, last));
  }

  private mayBeTooDeep(): boolean {
    const { bytes, last } = this;
    if (last - this.at <= DEEPEST_PREVIEW * 2) return false;
    let openings = 0;
    for (let at = this.at; at < last; at++) {
      if (bytes[at] === OPEN_BRACE || bytes[at] === OPEN_BRACKET) openings++;
    }
    return openings > DEEPEST_PREVIEW;
  }

  private text(from: number, to: number): string | undefined {
    try {
      return decoder.decode(this.bytes.subarray(from, to));
    } catch {
      return undefined;
    }
  }
}
