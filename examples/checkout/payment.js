import { Result } from 'chainscope';
import { setTimeout as sleep } from 'node:timers/promises';

/** @type {import('chainscope').Hook<import('./checkout.js').Order>} */
export const chargeCard = async (order, _phase, { attempt }) => {
  const reply = await askGateway(order, attempt);
  if (reply === 'timeout') return Result.again('gateway_timeout');
  order.receipt = reply;
  return Result.ok();
};

/** @type {import('chainscope').Hook<import('./checkout.js').Order>} */
export const noteRetry = (order, _phase, { attempt }, result) => {
  console.log(`  ${order.id}: attempt ${attempt} ended in ${result.status}, trying again`);
};

/**
 * Stands in for a payment service, which times out the first time that it sees a flaky card.
 * @param {import('./checkout.js').Order} order
 * @param {number} attempt
 */
async function askGateway(order, attempt) {
  await sleep(30);
  return order.card === 'flaky' && attempt === 1 ? 'timeout' : `R-${order.id}`;
}
