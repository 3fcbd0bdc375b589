import { ownValue } from './inert.js';

/** A plain object that stands in a preview for one whose own fields are machinery. */
export type View = Record<string, unknown>;

/** Collects pairs, such as headers. A name that comes twice gets a list. */
export function fromPairs(pairs: Iterable<readonly [string, unknown]>): View {
  const lists = new Map<string, unknown[]>();
  for (const [name, value] of pairs) {
    if (!lists.get(name)?.push(value)) lists.set(name, [value]);
  }
  return Object.fromEntries(
    [...lists].map(([name, list]) => [name, list.length > 1 ? list : list[0]]),
  );
}

/** Adds what a program or its middleware put on `holder`. A getter stays one, so that it is not run. */
export function withAdded(view: View, holder: object, machinery?: ReadonlySet<string>): View {
  for (const key of Object.keys(holder)) {
    if (key.startsWith('_') || machinery?.has(key) || Object.hasOwn(view, key)) continue;
    const value = ownValue(holder, key);
    const found = Object.getOwnPropertyDescriptor(holder, key)!;
    if (typeof value !== 'function' && (value !== undefined || found.get))
      Object.defineProperty(view, key, { ...found, configurable: true });
  }
  return view;
}

/** Headers are long and seldom change, so they come last. */
export const withHeaders = (view: View, headers: unknown): View =>
  Object.defineProperty(view, 'headers', { value: headers ?? {}, enumerable: true });
