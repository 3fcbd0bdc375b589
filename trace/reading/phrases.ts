import { literalOf, NOT_PLAIN, type ByteCursor, type Literal } from './byte-cursor.js';
import { isFields, parsed, strictText, type Fields } from './fields.js';

const REMEMBERED = 4096;

interface Phrase<Meaning> {
  text: Literal;
  meaning: Meaning;
  isComplete: boolean;
  /** What came after it the last time. Steps come in the same order in run after run. */
  next: Phrase<Meaning> | undefined;
}

/**
 * Reads a row of text fields, such as `,"kind":"hook","name":"save"`. A trace says the same few over
 * and over, so what each means is worked out once, and found again by its bytes.
 */
export class Phrases<Meaning extends object> {
  private readonly openings: Literal[];
  /** By a hash of their bytes. */
  private readonly known = Array.from<Phrase<Meaning> | undefined>({ length: REMEMBERED });
  private latest: Phrase<Meaning> | undefined;

  /** The fields come in the order of `keys`, and any may be absent. */
  constructor(
    private readonly cursor: ByteCursor,
    keys: string[],
    private readonly meaningOf: (fields: Fields) => Meaning | undefined,
  ) {
    this.openings = keys.map((key) => literalOf(`,"${key}":"`));
  }

  take(): Meaning | undefined {
    const likely = this.latest?.next;
    if (likely && this.cursor.take(likely.text)) return (this.latest = likely).meaning;
    const phrase = this.find();
    // One that lacks the last field might be only the beginning of the next.
    if (this.latest && phrase?.isComplete) this.latest.next = phrase;
    this.latest = phrase;
    return phrase?.meaning;
  }

  private find(): Phrase<Meaning> | undefined {
    const { cursor } = this;
    const first = cursor.at;
    let hash = 0;
    let isComplete = false;
    for (const opening of this.openings) {
      isComplete = cursor.take(opening);
      if (isComplete && (hash = cursor.restOfString(hash)) === NOT_PLAIN) return undefined;
    }
    const end = cursor.at;
    if (end === first) return undefined;
    const known = this.known[hash % REMEMBERED];
    cursor.at = first;
    if (known?.text.length === end - first && cursor.take(known.text)) return known;
    cursor.at = end;
    if (known) known.next = undefined;
    return (this.known[hash % REMEMBERED] = this.learn(
      cursor.bytes.subarray(first, end),
      isComplete,
    ));
  }

  private learn(bytes: Uint8Array, isComplete: boolean): Phrase<Meaning> | undefined {
    const text = strictText(bytes.subarray(1));
    const fields = text && parsed(`{${text}}`);
    const meaning = isFields(fields) ? this.meaningOf(fields) : undefined;
    return meaning && { text: literalOf(bytes), meaning, isComplete, next: undefined };
  }
}
