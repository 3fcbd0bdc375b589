import { Pipeline } from 'chainscope';

export interface Item {
  sku: string;
  quantity: number;
}

export interface Basket {
  items: Item[];
  coupon?: string;
}

type Sum = { cents: number; coupon?: string };

const PRICES: Record<string, number> = { tea: 450, pot: 2400, cup: 800 };
const COUPONS: Record<string, { percent: number }> = { WELCOME10: { percent: 10 } };

function addUp({ items, coupon }: Basket) {
  const cents = items.reduce((sum, { sku, quantity }) => sum + PRICES[sku] * quantity, 0);
  return { cents, coupon };
}

function applyCoupon({ cents, coupon }: Sum) {
  if (!coupon) return cents;
  // A bug, on purpose: an unknown coupon makes this throw.
  const discount = COUPONS[coupon].percent / 100;
  return cents * (1 - discount);
}

function addTax(cents: number) {
  return Math.round(cents * 1.2);
}

export const pricing = new Pipeline<Basket>({ name: 'pricing' })
  .pipe(addUp)
  .pipe(applyCoupon)
  .pipe(addTax);
