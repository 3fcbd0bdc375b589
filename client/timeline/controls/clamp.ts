/** `value` kept between the bounds. Where they cross, `low` wins. */
export const clamp = (value: number, low: number, high: number) =>
  Math.max(low, Math.min(high, value));
