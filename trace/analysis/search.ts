import type { Preview, SpanError } from '../../runtime/tracing/span.js';
import type { Trace } from '../store/trace.js';
import { NONE } from '../store/vocabulary.js';
import { isRequest } from './root-cause.js';
import { verdictOf } from './verdict.js';

/** Of a long text, this much is kept before the word. */
const CONTEXT = 16;

/** Where a word was found in a run. */
export interface Match {
  word: string;
  span: number;
  field: 'path' | 'name' | 'label' | 'status' | 'error' | 'value';
  /** The text that holds the word. A value has its key, as in "id: 1001". */
  text: string;
}

type Found = Pick<Match, 'field' | 'text'>;

/** Looks for one word, in lower case. */
class Word {
  /** As JSON spells it, to pass over most values unparsed. */
  private readonly escaped: string;
  /** In a value a number must be whole, or "404" would find every port and price. */
  private readonly wholeNumber: RegExp | undefined;
  /** A million spans share a few dozen names. */
  private readonly known = new Map<string, boolean>();

  constructor(private readonly word: string) {
    this.escaped = JSON.stringify(word).slice(1, -1);
    this.wholeNumber = /^\d+$/.test(word)
      ? new RegExp(`(?<!\\d\\.?)${word}(?!\\.?\\d)`)
      : undefined;
  }

  /** What a run shows is preferred to its values, wherever in it that is. */
  findIn(trace: Trace, root: number): Match | undefined {
    const { word } = this;
    for (let span = root; span !== NONE; span = trace.next(span, root)) {
      const found = this.inSpan(trace, span);
      if (found) return { word, span, ...found };
    }
    const { spans, previews } = trace.store;
    if (previews.count === 0 || !trace.showsValues) return undefined;
    // A step's output is often the next one's input, and then they are one preview.
    let last = 0;
    for (let span = root; span !== NONE; span = trace.next(span, root)) {
      for (const preview of [spans.input[span], spans.output[span]]) {
        if (preview === 0 || preview === last) continue;
        last = preview;
        const json = previews.text(preview - 1)!;
        if (!json.toLowerCase().includes(this.escaped)) continue;
        const text = this.inValue(previews.get(preview - 1)!, '');
        if (text !== undefined) return { word, span, field: 'value', text };
      }
    }
    return undefined;
  }

  private inSpan(trace: Trace, span: number): Found | undefined {
    return (
      this.inText(isRequest(trace, span) ? 'path' : 'name', trace.name(span)) ??
      this.inText('path', trace.route(span)) ??
      this.inText('label', trace.label(span)) ??
      this.inText('status', trace.status(span)) ??
      this.inError(trace.error(span))
    );
  }

  private inError(error: SpanError | undefined): Found | undefined {
    if (!error) return undefined;
    let found =
      this.inText('error', error.name) ??
      this.inText('error', error.code) ??
      this.inText('error', error.message) ??
      this.inError(error.cause);
    for (const other of error.errors ?? []) found ??= this.inError(other);
    return found;
  }

  private inText(field: Match['field'], text: string | undefined): Found | undefined {
    if (text === undefined) return undefined;
    let holds = this.known.get(text);
    if (holds === undefined) this.known.set(text, (holds = text.toLowerCase().includes(this.word)));
    return holds ? { field, text: this.excerpt(text) } : undefined;
  }

  /** The reader bounds how deep a preview is. */
  private inValue(value: Preview, key: string): string | undefined {
    if (typeof value === 'object' && value !== null) {
      for (const [innerKey, inner] of Object.entries(value)) {
        const text = this.inValue(inner, Array.isArray(value) ? key : `${innerKey}: `);
        if (text !== undefined) return text;
      }
      return undefined;
    }
    const text = String(value);
    const holds = this.wholeNumber?.test(text) ?? text.toLowerCase().includes(this.word);
    return holds ? key + this.excerpt(text) : undefined;
  }

  private excerpt(text: string): string {
    const from = text.toLowerCase().indexOf(this.word) - CONTEXT;
    return from > CONTEXT ? `…${text.slice(from)}` : text;
  }
}

/** Finds the runs that hold every word of a text. A run that has ended is searched once. */
export class Search {
  private readonly words: Word[];
  private readonly settled = new WeakMap<
    Trace,
    Map<number, { size: number; latest: number; matches?: Match[] }>
  >();

  constructor(text: string) {
    this.words = (text.toLowerCase().match(/\S+/g) ?? []).map((word) => new Word(word));
  }

  get isEmpty(): boolean {
    return this.words.length === 0;
  }

  /** A match for each word, or nothing if the run lacks one of them. */
  matchesIn(trace: Trace, root: number): Match[] | undefined {
    if (this.isEmpty) return [];
    let settled = this.settled.get(trace);
    if (!settled) this.settled.set(trace, (settled = new Map()));
    const size = trace.runSize(root);
    const known = settled.get(root);
    if (known?.size === size && known.latest === trace.runLatest(root)) return known.matches;
    const matches = this.search(trace, root);
    const isOver = trace.isFinished(root) && verdictOf(trace, root) !== 'unfinished';
    if (isOver) settled.set(root, { size, latest: trace.runLatest(root), matches });
    return matches;
  }

  private search(trace: Trace, root: number): Match[] | undefined {
    const matches = [];
    for (const word of this.words) {
      const match = word.findIn(trace, root);
      if (!match) return undefined;
      matches.push(match);
    }
    return matches;
  }
}
