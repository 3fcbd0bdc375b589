import { Callbacks, Result, runAsync } from 'chainscope';
import { chargeCard, noteRetry } from './payment.js';
import { pricing } from './pricing.js';

/**
 * @typedef {{ sku: string, price: number, quantity: number }} Item
 * @typedef {{ id: string, card: string, coupon?: string, items: Item[] }} Cart
 * @typedef {Cart & { total: number, receipt?: string }} Order
 */

/** @param {Order} order */
function requireItems(order) {
  return order.items.length > 0 || Result.fail('empty_cart');
}

/** @param {Order} order */
async function priceOrder(order) {
  const total = await pricing.process(order);
  return Result.ok({ ...order, total });
}

/** @param {Order} order */
function sendReceipt(order) {
  console.log(`  receipt ${order.receipt} sent`);
}

export class Checkout {
  /** @type {Callbacks<{ place_order: Order }, Checkout>} */
  callbacks = new Callbacks();
  /** @type {Set<string>} */
  inProgress = new Set();

  /** @param {Cart} cart */
  place(cart) {
    this.inProgress.add(cart.id);
    return runAsync(
      this,
      'place_order',
      { ...cart, total: 0 },
      {
        before: [requireItems, priceOrder],
        mid: chargeCard,
        again: noteRetry,
        after: sendReceipt,
        finally: (order) => this.inProgress.delete(order.id),
      },
      { againLimit: 2, againDelay: (attempt) => attempt * 25 },
    );
  }
}
