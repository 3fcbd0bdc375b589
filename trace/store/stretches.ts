import { FIRST_CAPACITY, grown } from './growth.js';
import { NONE } from './vocabulary.js';

/**
 * A map of whole numbers whose keys come in rising order. A stretch in which key and value both rise
 * by one takes the room of one entry, and a trace's ids and spans mostly do.
 */
export class Stretches {
  lastKey = -Infinity;
  private lastValue = 0;
  private count = 0;
  private keys = new Float64Array(FIRST_CAPACITY);
  private values = new Float64Array(FIRST_CAPACITY);
  private lengths = new Int32Array(FIRST_CAPACITY);

  add(key: number, value: number): void {
    if (key !== this.lastKey + 1 || value !== this.lastValue + 1) this.begin(key, value);
    this.lengths[this.count - 1]++;
    this.lastKey = key;
    this.lastValue = value;
  }

  /** The key's value, or `NONE`. */
  get(key: number): number {
    if (key > this.lastKey) return NONE;
    const { keys } = this;
    let low = key >= keys[this.count - 1] ? this.count - 1 : 0;
    for (let high = this.count - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (keys[middle] <= key) low = middle;
      else high = middle - 1;
    }
    const into = key - keys[low];
    return into >= 0 && into < this.lengths[low] ? this.values[low] + into : NONE;
  }

  private begin(key: number, value: number): void {
    if (this.count === this.keys.length) {
      this.keys = grown(this.keys);
      this.values = grown(this.values);
      this.lengths = grown(this.lengths);
    }
    this.keys[this.count] = key;
    this.values[this.count++] = value;
  }
}
