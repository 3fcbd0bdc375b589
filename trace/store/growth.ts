type Column = Uint8Array | Int32Array | Float64Array;

export const FIRST_CAPACITY = 64;

/** Fewer rows than this say too little of how many will follow. */
const TELLING_ROWS = 8192;
const ROOM_FOR_ERROR = 1.15;

/**
 * What the whole will need, by the share of it that filled this much. Or else half as much again:
 * doubling would leave up to half of a large trace's memory unused.
 */
export function nextCapacity(capacity: number, shareRead = 1): number {
  const expected = capacity < TELLING_ROWS ? 0 : (capacity / shareRead) * ROOM_FOR_ERROR;
  return Math.ceil(Math.max(capacity * 1.5, expected));
}

/** A longer copy of a column. */
export function grown<Kind extends Column>(
  column: Kind,
  capacity = nextCapacity(column.length),
): Kind {
  const longer = new (column.constructor as new (length: number) => Kind)(capacity);
  longer.set(column);
  return longer;
}
