import { ChainError } from '../shared/chain-error.js';
import { describe } from '../shared/misuse.js';
import { LABEL } from '../shared/step-name.js';
import { isObject } from '../shared/thenable.js';
import type { Executor } from './hooks.js';
import { Result, type Failure } from './result.js';

/** The `data` and `hooks` arguments of `run`, to spread. */
type CommonEvent<Data> = [
  data: Data,
  hook: (data: Data, phase: string, executor: Executor) => Failure | undefined,
];

type Members = Record<PropertyKey, unknown>;

const UNSAFE_KEYS = ['__proto__', 'constructor', 'prototype'];

/** Keys often come from a request, and these three would let it reach a prototype. */
function checkKeys(owner: string, keys: readonly PropertyKey[]): void {
  const unsafe = keys.map(String).find((key) => UNSAFE_KEYS.includes(key));
  if (unsafe)
    throw new ChainError(
      'unsafe-key',
      `${owner}: '${unsafe}' is refused as a key. Use another name.`,
    );
}

function asArray<Item>(owner: string, what: string, value: unknown): Item[] {
  if (Array.isArray(value)) return value as Item[];
  throw new ChainError(
    'invalid-argument',
    `${owner}: ${what} is ${describe(value)}. It must be an array.`,
  );
}

function asObject(owner: string, what: string, value: unknown): Members {
  if (isObject(value)) return value as Members;
  throw new ChainError(
    'invalid-argument',
    `${owner}: ${what} is ${describe(value)}. It must be an object.`,
  );
}

function pushAll(owner: string, holder: Members, key: PropertyKey, items: unknown): void {
  const added = asArray(owner, 'the list of items', items).slice();
  // Every object inherits `toString` and its like, which are no lists of the user's.
  const absent = holder[key] == null || holder[key] === (Object.prototype as Members)[key];
  if (absent) holder[key] = [];
  const list = asArray(owner, `'${String(key)}'`, holder[key]);
  for (const item of added) list.push(item);
}

function commonEvent<Data>(
  name: string,
  keys: readonly PropertyKey[],
  data: object,
  act: (source: Members, data: Members, owner: string) => Failure | void,
): CommonEvent<Data> {
  checkKeys(`CommonEvents.${name}`, keys);
  const hook: CommonEvent<Data>[1] = (current, _phase, { source, event }) => {
    const owner = `Event '${event}': CommonEvents.${name}`;
    const target = name === 'getter' ? {} : asObject(owner, 'the source', source);
    return act(target, asObject(owner, 'the data', current), owner) ?? undefined;
  };
  return [data as Data, Object.assign(hook, { [LABEL]: { name } })];
}

/**
 * Ready-made events on a source's members, `private` and `protected` ones included.
 * Each acts on the data as earlier steps left it.
 *
 * @example run(user, 'rename', ...CommonEvents.setter({ name }))
 */
export const CommonEvents = {
  /** Assigns each of `values` to the source. The data is a copy of `values`. */
  setter<Values extends object>(this: void, values: Values): CommonEvent<Values> {
    const copy = { ...asObject('CommonEvents.setter', 'the argument', values) };
    return commonEvent('setter', Object.keys(copy), copy, (source, data, owner) => {
      checkKeys(owner, Object.keys(data));
      Object.assign(source, data);
    });
  },

  /** Passes `value` through the event's steps. It fails with `not_set` if that is `undefined`. */
  getter<Name extends string, Value>(
    this: void,
    name: Name,
    value: Value,
  ): CommonEvent<{ [Key in Name]: Value }> {
    return commonEvent('getter', [name], { [name]: value }, (_source, data) =>
      data[name] === undefined ? Result.fail('not_set') : undefined,
    );
  },

  /** Pushes `items` onto the array `source[name]`, creating it if absent. */
  adding<Name extends string, Items extends readonly unknown[]>(
    this: void,
    name: Name,
    items: Items,
  ): CommonEvent<{ [Key in Name]: Items }> {
    return commonEvent('adding', [name], { [name]: items }, (source, data, owner) =>
      pushAll(owner, source, name, data[name]),
    );
  },

  /** Pushes `items` onto the array `source[name][key]`, creating whatever is absent. */
  append<Name extends string, Items extends readonly unknown[]>(
    this: void,
    name: Name,
    key: string | number,
    items: Items,
  ): CommonEvent<{ [Key in Name]: Items }> {
    return commonEvent('append', [name, key], { [name]: items }, (source, data, owner) => {
      if (source[name] === (Object.prototype as Members)[name] || source[name] === null)
        source[name] = {};
      pushAll(owner, asObject(owner, `'${name}'`, source[name]), key, data[name]);
    });
  },

  /** Deletes each of `names` from the source. */
  removing(this: void, names: readonly string[]): CommonEvent<{ names: string[] }> {
    const given = asArray<string>('CommonEvents.removing', 'the argument', names);
    return commonEvent('removing', given, { names: [...given] }, (source, data, owner) => {
      const current = asArray<string>(owner, 'names', data.names);
      checkKeys(owner, current);
      for (const name of current) delete source[name];
    });
  },

  /** Resets `source[name]` to `empty`. */
  cleanup<Name extends string, Empty>(
    this: void,
    name: Name,
    empty: Empty,
  ): CommonEvent<{ [Key in Name]: Empty }> {
    return commonEvent('cleanup', [name], { [name]: empty }, (source, data) => {
      source[name] = data[name];
    });
  },
};
