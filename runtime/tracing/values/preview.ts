import type { Preview } from '../span.js';
import { clip } from './clip.js';
import { builtIn, classNames, type IsProxy } from './inert.js';
import { noteOnObject, noteOnPrimitive } from './notes.js';
import { secretKeyTest } from './secrets.js';

/** Makes a bounded JSON copy of a value, with secrets masked. It runs none of the program's code. */
export type Previewer = (value: unknown) => Preview;

const DEEPEST = 6;
const MOST_ENTRIES = 50;
const LONGEST_TEXT = 200;
/** About how many characters a preview takes, before it gives only the top level's other fields. */
const ROOM = 4000;
const ROOM_PER_ENTRY = 8;

type Fields = Record<string, Preview>;

export function createPreviewer(mask: readonly string[], isProxy: IsProxy): Previewer {
  const isSecret = secretKeyTest(mask);
  return (value) => new Copy(isSecret, isProxy).of(value);
}

class Copy {
  private readonly ancestors: object[] = [];
  private room = ROOM;

  constructor(
    private readonly isSecret: (key: string) => boolean,
    private readonly isProxy: IsProxy,
  ) {}

  of(value: unknown): Preview {
    this.room -= ROOM_PER_ENTRY;
    if (typeof value === 'string') return this.text(value);
    if (value === null || typeof value === 'boolean') return value;
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    if (typeof value !== 'object') return this.text(noteOnPrimitive(value, this.isProxy));
    if (this.isProxy(value)) return '[Proxy]';
    if (this.ancestors.includes(value)) return '[Circular]';
    this.ancestors.push(value);
    try {
      return this.object(value);
    } catch {
      // Such as a module's export that is not yet initialised, or an object posing as a Map.
      return '[Unreadable]';
    } finally {
      this.ancestors.pop();
    }
  }

  private text(text: string): string {
    const clipped = clip(text, LONGEST_TEXT);
    this.room -= clipped.length;
    return clipped;
  }

  private object(value: object): Preview {
    const isTooFar = this.ancestors.length > DEEPEST || this.room <= 0;
    if (Array.isArray(value)) {
      if (isTooFar) return `[Array(${value.length})]`;
      return this.list(value.length, (index) => this.property(value, index));
    }
    const isPlain = Object.getPrototypeOf(value) === Object.prototype;
    if (isPlain) return isTooFar ? '[Object]' : this.fields(value, 'Object');

    const classes = classNames(value, this.isProxy);
    const [name = 'Object'] = classes;
    const note = noteOnObject(value, classes, this.isProxy);
    if (note || isTooFar) return this.text(note ?? `[${name}]`);
    if (classes.includes('Map')) return this.map(value as Map<unknown, unknown>);
    if (!classes.includes('Set')) return this.fields(value, name);
    const items = Set.prototype.values.call(value);
    const size = builtIn(Set.prototype, 'size', value) as number;
    return this.list(size, () => this.of(items.next().value));
  }

  private property(holder: object, key: string | number): Preview {
    const found = Object.getOwnPropertyDescriptor(holder, key);
    return found?.get ? '[Getter]' : this.of(found?.value);
  }

  private list(length: number, itemAt: (index: number) => Preview): Preview[] {
    const items: Preview[] = [];
    while (items.length < Math.min(length, MOST_ENTRIES) && this.room > 0) {
      items.push(itemAt(items.length));
    }
    if (items.length < length) items.push(`[… ${length - items.length} more]`);
    return items;
  }

  private fields(value: object, className: string): Preview {
    const keys = Object.keys(value);
    // Its state is private, and `{}` would say that it has none.
    if (keys.length === 0 && className !== 'Object') return `[${className}]`;
    const fields: Fields = {};
    let count = 0;
    while (count < keys.length && this.fits(count)) {
      const key = keys[count++];
      this.put(fields, key, this.isSecret(key) ? '[Masked]' : this.property(value, key));
    }
    return withRest(fields, keys.length - count);
  }

  private map(value: Map<unknown, unknown>): Preview {
    const fields: Fields = {};
    let count = 0;
    for (const [key, item] of Map.prototype.entries.call(value) as Iterable<[unknown, unknown]>) {
      if (!this.fits(count)) break;
      const isNamed = typeof key === 'string' || typeof key === 'number';
      const name = isNamed ? String(key) : `[Key ${count}]`;
      this.put(fields, name, this.isSecret(name) ? '[Masked]' : this.of(item));
      count++;
    }
    return withRest(fields, (builtIn(Map.prototype, 'size', value) as number) - count);
  }

  /** One long field must not hide the others at the top, which are what a step most often changes. */
  private fits(count: number): boolean {
    return count < MOST_ENTRIES && (this.room > 0 || this.ancestors.length === 1);
  }

  private put(fields: Fields, name: string, value: Preview): void {
    const key = this.text(name);
    if (key !== '__proto__') fields[key] = value;
    else Object.defineProperty(fields, key, { value, enumerable: true });
  }
}

function withRest(fields: Fields, rest: number): Fields {
  if (rest > 0) fields['…'] = `[… ${rest} more]`;
  return fields;
}
