type Column = Uint8Array | Int32Array | Float64Array;

export const FIRST_CAPACITY = 64;

/** Half as much again: doubling would leave up to half of a large trace's memory unused. */
export const nextCapacity = (capacity: number): number => Math.ceil(capacity * 1.5);

/** A longer copy of a column. */
export function grown<Kind extends Column>(
  column: Kind,
  capacity = nextCapacity(column.length),
): Kind {
  const longer = new (column.constructor as new (length: number) => Kind)(capacity);
  longer.set(column);
  return longer;
}
