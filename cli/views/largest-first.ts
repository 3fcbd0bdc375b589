const DIGIT_BITS = 11;
const DIGITS = 2 ** DIGIT_BITS;

/**
 * The positions of values that are not negative, from the largest down, to seven figures. Equals
 * keep their order. It sorts by digits, which for a million is many times faster than by comparing.
 */
export function largestFirst(values: Float64Array): Uint32Array {
  // The bits of such floats are in the order of their values.
  const bits = new Uint32Array(new Float32Array(values).buffer);
  let order = bits.map((_, position) => position);
  let next = new Uint32Array(order.length);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const digitAt = (position: number) => (~bits[position] >>> shift) % DIGITS;
    const starts = new Uint32Array(DIGITS + 1);
    for (let position = 0; position < bits.length; position++) starts[digitAt(position) + 1]++;
    for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
    for (let at = 0; at < order.length; at++) next[starts[digitAt(order[at])]++] = order[at];
    [order, next] = [next, order];
  }
  return order;
}
