import { setTimeout as sleep } from 'node:timers/promises';
import { label, Result, runAsync, type Executor } from 'chainscope';
import { pricing, type Basket } from './pricing.js';

export interface Order extends Basket {
  id: number;
  card: string;
  cents?: number;
}

/** The orders that have been paid for, by id. */
export const orders = new Map<number, Order>([
  [1000, { id: 1000, card: 'visa', items: [{ sku: 'tea', quantity: 1 }], cents: 540 }],
]);

function requireItems(order: Order) {
  label(`order ${order.id}`);
  if (!order.items?.length) return Result.fail('empty_cart');
}

function priceOrder(order: Order) {
  order.cents = pricing.process(order);
}

async function chargeCard(order: Order, _phase: string, { attempt }: Executor) {
  await sleep(8 + (order.id % 7));
  if (order.card === 'flaky' && attempt === 1) return Result.again('gateway_timeout');
  if (order.card === 'declined') return Result.fail('card_declined');
}

async function saveOrder(order: Order) {
  await sleep(3);
  orders.set(order.id, order);
}

export function checkout(order: Order) {
  return runAsync(
    null,
    'checkout',
    order,
    { before: [requireItems, priceOrder], mid: chargeCard, after: saveOrder },
    { againLimit: 2, againDelay: 10 },
  );
}
