import { literalOf, NOT_PLAIN, type ByteCursor, type Literal } from './byte-cursor.js';

const REMEMBERED = 4096;
const ABSENT = -1;

interface Phrase<Meaning> {
  /** Only once it has come twice. */
  text: Literal | undefined;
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
  private readonly met = new Int32Array(REMEMBERED);
  /** Where the text of each field begins and ends. */
  private readonly bounds: Int32Array;
  /** What each field said in the phrase that was last worked out. */
  private readonly texts: (string | undefined)[];
  /** Stands for any phrase that is met for the first time. */
  private passing: Phrase<Meaning> | undefined;
  private latest: Phrase<Meaning> | undefined;

  /** The fields come in the order of `keys`, and any may be absent. */
  constructor(
    private readonly cursor: ByteCursor,
    keys: string[],
    private readonly meaningOf: (texts: readonly (string | undefined)[]) => Meaning | undefined,
  ) {
    this.openings = keys.map((key) => literalOf(`,"${key}":"`));
    this.bounds = new Int32Array(keys.length * 2);
    this.texts = keys.map(() => undefined);
  }

  take(): Meaning | undefined {
    const likely = this.latest?.next;
    if (likely?.text && this.cursor.take(likely.text)) return (this.latest = likely).meaning;
    const phrase = this.find();
    // One that lacks the last field might be only the beginning of the next.
    if (this.latest && phrase?.isComplete) this.latest.next = phrase;
    this.latest = phrase;
    return phrase?.meaning;
  }

  private find(): Phrase<Meaning> | undefined {
    const { cursor, openings, bounds } = this;
    const first = cursor.at;
    let hash = 0;
    for (let field = 0; field < openings.length; field++) {
      const isThere = cursor.take(openings[field]);
      bounds[field * 2] = isThere ? cursor.at : ABSENT;
      if (isThere && (hash = cursor.restOfString(hash)) === NOT_PLAIN) return undefined;
      bounds[field * 2 + 1] = cursor.at - 1;
    }
    const end = cursor.at;
    if (end === first) return undefined;
    const known = this.known[hash % REMEMBERED];
    cursor.at = first;
    if (known?.text?.length === end - first && cursor.take(known.text)) return known;
    cursor.at = end;
    return this.learn(first, hash);
  }

  private learn(first: number, hash: number): Phrase<Meaning> | undefined {
    const { cursor, bounds, texts } = this;
    for (let field = 0; field < texts.length; field++) {
      const from = bounds[field * 2];
      const text =
        from === ABSENT ? undefined : cursor.string(from, bounds[field * 2 + 1], texts[field]);
      if (text === NOT_PLAIN) return undefined;
      texts[field] = text;
    }
    const meaning = this.meaningOf(texts);
    if (!meaning) return undefined;
    // Where every name differs, remembering each would cost more than reading it.
    const slot = hash % REMEMBERED;
    if (this.met[slot] !== hash) {
      this.met[slot] = hash;
      this.passing ??= { text: undefined, meaning, isComplete: false, next: undefined };
      this.passing.meaning = meaning;
      return this.passing;
    }
    const phrase: Phrase<Meaning> = {
      text: literalOf(cursor.bytes.subarray(first, cursor.at)),
      meaning,
      isComplete: texts.at(-1) !== undefined,
      next: undefined,
    };
    const displaced = this.known[slot];
    if (displaced) displaced.next = undefined;
    return (this.known[slot] = phrase);
  }
}
