/** Keeps a value for each object, as a `WeakMap` does. */
export interface SideTable<Key extends object, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): void;
}

/** A constructor that returns an object has a subclass put its private fields on that object. */
class Adopter {
  constructor(key: object) {
    return key;
  }
}

/**
 * For short-lived keys, such as requests. A `WeakMap` whose value leads back to its key keeps both
 * until a full collection, which costs more than the tracing. A private field is as unseen, and dies young.
 */
export function sideTable<Key extends object, Value>(): SideTable<Key, Value> {
  return class Field extends Adopter {
    #value: Value | undefined;

    static get(key: Key): Value | undefined {
      return #value in key ? key.#value : undefined;
    }

    static set(key: Key, value: Value): void {
      (#value in key ? key : new Field(key)).#value = value;
    }
  };
}
