const DIGIT_BITS = 11;
const DIGITS = 2 ** DIGIT_BITS;

/**
 * The positions of values that are not negative, from the largest down, to seven figures. Equals
 * keep their order. It sorts by digits, which for a million is many times faster than by comparing.
 */
export function largestFirst(values: Float64Array): Uint32Array {
  // The bits of such floats are in the order of their values. They move with their positions, so
  // that each pass reads them in a row.
  let keys = new Uint32Array(new Float32Array(values).buffer);
  let [order, nextOrder, nextKeys] = [0, 1, 2].map(() => new Uint32Array(keys.length));
  for (let position = 0; position < order.length; position++) order[position] = position;
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const starts = new Uint32Array(DIGITS + 1);
    for (let at = 0; at < keys.length; at++) starts[digitOf(keys[at], shift) + 1]++;
    for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
    for (let at = 0; at < keys.length; at++) {
      const to = starts[digitOf(keys[at], shift)]++;
      nextKeys[to] = keys[at];
      nextOrder[to] = order[at];
    }
    [order, nextOrder, keys, nextKeys] = [nextOrder, order, nextKeys, keys];
  }
  return order;
}

const digitOf = (key: number, shift: number) => (~key >>> shift) & (DIGITS - 1);
