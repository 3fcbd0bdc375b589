import type { Platform } from '../platform.js';
import type { Preview } from '../span.js';
import { fetchView } from './fetch-views.js';
import { builtIn, classNames, ownValue, type IsProxy } from './inert.js';
import { noteOnObject, noteOnPrimitive } from './notes.js';
import { secretTest, type SecretTest } from './secret-keys.js';
import { MASKED, safeText } from './secret-text.js';
import { serverView } from './server-views.js';

/** Makes what a trace may hold of the program's values. It runs none of the program's code. */
export interface Previewer {
  /** A bounded JSON copy, with secrets masked. */
  of(value: unknown): Preview;
  /** The text with secrets masked, cut at `limit`. */
  text(text: string, limit: number): string;
}

const DEEPEST = 6;
const MOST_ENTRIES = 50;
const LONGEST_TEXT = 200;
/** About how many characters a preview takes, before it gives only the top level's other fields. */
const ROOM = 4000;
const ROOM_PER_ENTRY = 8;

type Fields = Record<string, Preview>;

/** `mask` has more words that mark a key as secret, beside the platform's. */
export function createPreviewer(platform: Platform, mask: readonly string[] = []): Previewer {
  const isSecret = secretTest([...platform.mask, ...mask]);
  return {
    of: (value) => new Copy(isSecret, platform.isProxy, platform.proxyTarget).of(value),
    text: (text, limit) => safeText(text, limit, isSecret),
  };
}

class Copy {
  private readonly ancestors: object[] = [];
  private room = ROOM;

  constructor(
    private readonly isSecret: SecretTest,
    private readonly isProxy: IsProxy,
    private readonly proxyTarget: Platform['proxyTarget'],
  ) {}

  of(value: unknown): Preview {
    this.room -= ROOM_PER_ENTRY;
    if (typeof value === 'string') return this.text(value);
    if (value === null || typeof value === 'boolean') return value;
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    if (typeof value !== 'object') return this.text(noteOnPrimitive(value, this.isProxy));
    if (this.isProxy(value)) return this.proxy(value);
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

  /** Libraries such as Mongoose wrap a list only to hear of changes, so the list says what it holds. */
  private proxy(proxy: object): Preview {
    try {
      const target = Array.isArray(proxy) && this.proxyTarget?.(proxy);
      return target ? this.of(target) : '[Proxy]';
    } catch {
      // It is revoked.
      return '[Proxy]';
    }
  }

  private text(text: string): string {
    const clipped = safeText(text, LONGEST_TEXT, this.isSecret);
    this.room -= clipped.length;
    return clipped;
  }

  private object(value: object): Preview {
    const isTooFar = this.ancestors.length > DEEPEST || this.room <= 0;
    if (Array.isArray(value)) {
      if (isTooFar) return `[Array(${value.length})]`;
      return this.list(value.length, (index) =>
        this.property(value, index, pairedKey(value, index)),
      );
    }
    const isPlain = Object.getPrototypeOf(value) === Object.prototype;
    if (isPlain) return isTooFar ? '[Object]' : this.fields(value, 'Object');

    const classes = classNames(value, this.isProxy);
    const [name = 'Object'] = classes;
    const view = isTooFar ? undefined : this.viewOf(value, classes);
    if (view) return this.fields(view, 'Object');
    const note = noteOnObject(value, classes, this.isProxy);
    if (note || isTooFar) return this.text(note ?? `[${name}]`);
    if (classes.includes('Map')) return this.map(value as Map<unknown, unknown>);
    if (!classes.includes('Set')) return this.fields(value, name);
    const items = Set.prototype.values.call(value);
    const size = builtIn(Set.prototype, 'size', value) as number;
    return this.list(size, () => this.of(items.next().value));
  }

  private viewOf(value: object, classes: readonly string[]): object | undefined {
    const { isProxy } = this;
    // A Mongoose document keeps its data apart.
    const data = Object.hasOwn(value, '$__') && ownValue(value, '_doc');
    if (data && typeof data === 'object' && !isProxy(data)) return data;
    return serverView(value, classes, isProxy) ?? fetchView(value, classes, isProxy);
  }

  /** `name` is what the value goes by, which says whether it is secret. */
  private property(holder: object, key: string | number, name: string | undefined): Preview {
    const found = Object.getOwnPropertyDescriptor(holder, key);
    return found?.get ? '[Getter]' : this.named(name, found?.value);
  }

  private named(name: string | undefined, value: unknown): Preview {
    return name !== undefined && this.isSecret(name, value) ? MASKED : this.of(value);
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
      this.put(fields, key, this.property(value, key, nameOfField(value, key)));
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
      this.put(fields, name, this.named(name, item));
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

/** What names an item in a list of names and values by turns, or among a command's arguments. */
function pairedKey(list: readonly unknown[], index: number): string | undefined {
  const before = index > 0 && ownValue(list, index - 1);
  if (typeof before !== 'string' || !/^[\w.-]{1,64}$/.test(before)) return undefined;
  return (index % 2 === 1 && list.length % 2 === 0) || before.startsWith('--') ? before : undefined;
}

/** In `{ name: 'Authorization', value }`, the value goes by that name. */
function nameOfField(holder: object, key: string): string {
  const name = key === 'value' && (ownValue(holder, 'name') ?? ownValue(holder, 'key'));
  return typeof name === 'string' ? `value ${name}` : key;
}

function withRest(fields: Fields, rest: number): Fields {
  if (rest > 0) fields['…'] = `[… ${rest} more]`;
  return fields;
}
