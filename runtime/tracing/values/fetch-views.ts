import { builtIn, lineage, ownValue, type IsProxy } from './inert.js';
import { fromPairs, withAdded, withHeaders, type View } from './view.js';

type Entries = (this: object) => Iterable<[string, unknown]>;

const LISTS = ['Headers', 'URLSearchParams', 'FormData'];

/** `Request`, `Response` and the lists of the Fetch API, read through the platform's own methods. */
export function fetchView(
  value: object,
  classes: readonly string[],
  isProxy: IsProxy,
): View | undefined {
  const name = ['Request', 'Response', ...LISTS].find((known) => classes.includes(known));
  const prototype = name && platformPrototype(name, value, isProxy);
  if (!prototype) return undefined;
  const read = (key: string): unknown => builtIn(prototype, key, value);
  if (LISTS.includes(name))
    return fromPairs((ownValue(prototype, 'entries') as Entries).call(value));
  const head = name === 'Request' ? { method: read('method') } : { status: read('status') };
  const url = read('url');
  return withHeaders(withAdded(url ? { ...head, url } : head, value), read('headers'));
}

/** The prototype of the platform's class `name`, if `value` is one. A library may have subclassed the global. */
export function platformPrototype(
  name: string,
  value: object,
  isProxy: IsProxy,
): object | undefined {
  const prototype = lineage(value, isProxy).findLast(
    (holder) => ownValue(holder, Symbol.toStringTag) === name,
  );
  // Only now, since reading the global makes Node load its implementation.
  const global = prototype && (Reflect.get(globalThis, name) as { prototype?: object } | undefined);
  return global?.prototype && lineage(global.prototype, isProxy).includes(prototype!)
    ? prototype
    : undefined;
}
