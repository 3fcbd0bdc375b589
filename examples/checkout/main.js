// Debug this file, with a breakpoint in chargeCard (payment.js), to watch the timeline fill.
import { Checkout } from './checkout.js';
import { fraudPlugin } from './fraud-plugin.js';

const checkout = new Checkout();
fraudPlugin(checkout);

const carts = [
  {
    id: 'A-1',
    card: 'flaky',
    coupon: 'WELCOME10',
    items: [{ sku: 'tea', price: 450, quantity: 2 }],
  },
  { id: 'A-2', card: 'visa', items: [] },
  { id: 'A-3', card: 'visa', items: [{ sku: 'samovar', price: 89_000, quantity: 3 }] },
];

for (const cart of carts) {
  const result = await checkout.place(cart);
  console.log(
    `${cart.id}: ${result.ok ? `paid ${result.data.total} cents` : `refused (${result.status})`}`,
  );
}
