const FIRST_SLOTS = 64;
/** A text's hash, and its number plus one. */
const FIELDS = 2;

/** FNV-1a. */
export function hashOf(text: string): number {
  let word = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) word = Math.imul(word ^ text.charCodeAt(at), 0x01000193);
  return word;
}

/**
 * Keeps each distinct text once, and numbers them from 0. It has a hash table of its own, since a
 * `Map` of a million names takes longer to fill than their trace takes to read.
 */
export class TextPool {
  readonly values: string[] = [];
  private slots = new Int32Array(FIRST_SLOTS * FIELDS);

  add(text: string): number {
    const { slots, values } = this;
    const hash = hashOf(text);
    let at = firstSlot(slots, hash);
    for (; slots[at + 1] !== 0; at = nextSlot(slots, at)) {
      if (slots[at] === hash && values[slots[at + 1] - 1] === text) return slots[at + 1] - 1;
    }
    slots[at] = hash;
    slots[at + 1] = values.push(text);
    if (values.length * FIELDS * 2 > slots.length) this.grow();
    return values.length - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    for (let from = 0; from < old.length; from += FIELDS) {
      if (old[from + 1] === 0) continue;
      let at = firstSlot(slots, old[from]);
      while (slots[at + 1] !== 0) at = nextSlot(slots, at);
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}

/** The same for values that a text stands for. */
export class Pool<Value> {
  readonly values: Value[] = [];
  private readonly keys = new TextPool();

  /** The number of the value known by `key`, which is `value` if the key is new. */
  add(key: string, value: Value): number {
    const number = this.keys.add(key);
    if (number === this.values.length) this.values.push(value);
    return number;
  }
}

const firstSlot = (slots: Int32Array, hash: number) =>
  ((hash ^ (hash >>> 15)) * FIELDS) & (slots.length - 1);

const nextSlot = (slots: Int32Array, at: number) => (at + FIELDS) & (slots.length - 1);
