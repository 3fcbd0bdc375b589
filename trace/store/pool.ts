/** Keeps each distinct value once, and numbers them from 0. */
export class Pool<Value> {
  readonly values: Value[] = [];
  private readonly numbers = new Map<string, number>();

  /** The number of the value known by `key`, which is `value` if the key is new. */
  add(key: string, value: Value): number {
    let number = this.numbers.get(key);
    if (number === undefined) {
      number = this.values.push(value) - 1;
      this.numbers.set(key, number);
    }
    return number;
  }
}
