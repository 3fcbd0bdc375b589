// Ways to look into a value that run none of the program's code.

export type IsProxy = (value: object) => boolean;

const LONGEST_LINEAGE = 50;

/** The value and its prototypes, as far as the first proxy. */
export function lineage(value: object, isProxy: IsProxy): object[] {
  const holders: object[] = [];
  let holder: object | null = value;
  while (holder && !isProxy(holder) && holders.length < LONGEST_LINEAGE) {
    holders.push(holder);
    holder = Object.getPrototypeOf(holder) as object | null;
  }
  return holders;
}

/** An own property's value. A getter gives `undefined`. */
export const ownValue = (holder: object, key: PropertyKey): unknown =>
  Object.getOwnPropertyDescriptor(holder, key)?.value;

export function functionName(value: unknown, isProxy: IsProxy): string {
  const name = typeof value === 'function' && !isProxy(value) && ownValue(value, 'name');
  return typeof name === 'string' ? name.slice(0, 100) : '';
}

/** The names of a value's class and of those it extends. Names, unlike classes, hold across realms. */
export function classNames(value: object, isProxy: IsProxy): string[] {
  return lineage(value, isProxy)
    .slice(1)
    .map((prototype) => {
      // Generators and iterators have a tag, but no constructor.
      const tag = ownValue(prototype, Symbol.toStringTag);
      const name = functionName(ownValue(prototype, 'constructor'), isProxy);
      return name || (typeof tag === 'string' ? tag : '');
    })
    .filter(Boolean);
}

/** Reads a property of `value` through the getter of a built-in class, which a subclass cannot override. */
export const builtIn = (prototype: object, key: string, value: object): unknown =>
  Reflect.get(prototype, key, value);

/** An error's `name` or `message`. Those of a `DOMException`, as from an abort, are built-in getters. */
export function errorText(error: object, key: string, isProxy: IsProxy): string | undefined {
  const holder = lineage(error, isProxy).find((candidate) => Object.hasOwn(candidate, key));
  if (!holder) return undefined;
  const isBuiltIn = holder === globalThis.DOMException?.prototype;
  const text = isBuiltIn ? builtIn(holder, key, error) : ownValue(holder, key);
  return typeof text === 'string' ? text : undefined;
}
