import { Result } from 'chainscope';

/** @param {import('./checkout.js').Order} order */
function limitTotal(order) {
  return order.total <= 100_000 || Result.fail('too_high');
}

/**
 * Vetoes large orders before the card is charged. The checkout knows nothing of it.
 * @param {import('./checkout.js').Checkout} checkout
 */
export function fraudPlugin(checkout) {
  return checkout.callbacks.add('place_order', 'pre', limitTotal);
}
