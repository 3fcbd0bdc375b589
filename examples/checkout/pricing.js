import { Pipeline } from 'chainscope';
import { setTimeout as sleep } from 'node:timers/promises';

/** @typedef {{ cents: number, coupon?: string | undefined }} Quote */

/**
 * @param {import('./checkout.js').Cart} cart
 * @returns {Quote}
 */
function sumItems({ items, coupon }) {
  return { cents: items.reduce((sum, item) => sum + item.price * item.quantity, 0), coupon };
}

/** @param {Quote} quote */
async function lookUpCoupon(quote) {
  await sleep(12);
  return { ...quote, percentOff: quote.coupon === 'WELCOME10' ? 10 : 0 };
}

/** @param {Quote & { percentOff: number }} quote */
function applyDiscount(quote) {
  return { cents: quote.cents * (1 - quote.percentOff / 100) };
}

class AddTax {
  /** @param {Quote} quote */
  async handle(quote) {
    await sleep(8);
    return { cents: quote.cents * 1.2 };
  }
}

/** @param {Quote} quote */
function roundToCents(quote) {
  return Math.round(quote.cents);
}

const discount = new Pipeline({ name: 'discount' }).pipe(lookUpCoupon).pipe(applyDiscount);

export const pricing = new Pipeline({ name: 'pricing' })
  .pipe(sumItems)
  .pipe(discount)
  .pipe(new AddTax())
  .pipe(roundToCents);
