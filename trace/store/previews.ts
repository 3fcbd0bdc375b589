import type { Preview } from '../../runtime/tracing/span.js';
import { FIRST_CAPACITY, grown } from './growth.js';
import { NONE } from './vocabulary.js';

const FIRST_BLOCK_BYTES = 2 ** 14;
const LARGEST_BLOCK_BYTES = 2 ** 22;
/** Its block, its first byte and its length. */
const FIELDS = 3;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** Previews as UTF-8 JSON outside the heap, parsed only when one is looked at. */
export class Previews {
  /** Whether any was left out for want of room. */
  isFull = false;
  count = 0;
  private readonly blocks = [new Uint8Array(FIRST_BLOCK_BYTES)];
  private used = 0;
  private places = new Int32Array(FIRST_CAPACITY * FIELDS);

  constructor(private room: number) {}

  /** Takes JSON that `JSON.parse` has accepted. */
  add(json: string): number {
    return this.room > 0 ? this.addBytes(encoder.encode(json)) : NONE;
  }

  addBytes(json: Uint8Array): number {
    if (this.room <= 0) return NONE;
    let block = this.blocks[this.blocks.length - 1];
    if (this.used + json.length > block.length) {
      const usual = Math.min(block.length * 2, LARGEST_BLOCK_BYTES);
      this.blocks.push((block = new Uint8Array(Math.max(usual, json.length))));
      this.used = 0;
    }
    const at = this.count * FIELDS;
    if (at + FIELDS > this.places.length) this.places = grown(this.places);
    this.places[at] = this.blocks.length - 1;
    this.places[at + 1] = this.used;
    this.places[at + 2] = json.length;
    block.set(json, this.used);
    this.used += json.length;
    this.room -= json.length;
    this.isFull = this.room <= 0;
    return this.count++;
  }

  /** The latest preview, if it has these bytes. A step's output is often the next one's input. */
  repeat(bytes: Uint8Array, from: number, to: number): number {
    const at = (this.count - 1) * FIELDS;
    if (at < 0 || this.places[at + 2] !== to - from) return NONE;
    const block = this.blocks[this.places[at]];
    const shift = this.places[at + 1] - from;
    for (let byte = from; byte < to; byte++) if (bytes[byte] !== block[byte + shift]) return NONE;
    return this.count - 1;
  }

  /** The preview's JSON, as it was read. */
  text(preview: number): string | undefined {
    if (preview === NONE) return undefined;
    const [block, from, length] = this.places.subarray(preview * FIELDS, (preview + 1) * FIELDS);
    return decoder.decode(this.blocks[block].subarray(from, from + length));
  }

  get(preview: number): Preview | undefined {
    const json = this.text(preview);
    return json === undefined ? undefined : (JSON.parse(json) as Preview);
  }
}
