// Usage: node --import tsx traffic.ts [URL]
// Sends 30 overlapping requests, of which seven fail. With no URL it starts a service of its own.
import { setTimeout as sleep } from 'node:timers/promises';

interface Call {
  path: string;
  body?: object;
  token?: string;
}

const order = (changes = {}): Call => ({
  path: '/orders',
  body: { card: 'visa', items: [{ sku: 'tea', quantity: 2 }], ...changes },
});

/** By their place among the 30. The others place an order or read one. */
const UNUSUAL: Record<number, Call> = {
  3: { ...order(), token: 'expired' },
  6: order({ card: 'flaky' }),
  9: { path: '/orders/77' },
  12: order({ items: [] }),
  15: order({ coupon: 'WELCOME10' }),
  18: { path: '/orders/1000', token: 'expired' },
  22: { path: '/basket' },
  26: order({ card: 'declined' }),
  28: order({ coupon: 'SUMMER' }),
};

const own = process.argv[2] ? undefined : await (await import('./app.js')).startService();
const url = own?.url ?? process.argv[2];

async function send({ path, body, token = 'demo' }: Call) {
  const response = await fetch(url + path, {
    method: body ? 'POST' : 'GET',
    headers: { authorization: `Bearer ${token}` },
    body: JSON.stringify(body),
  });
  await response.text();
  return response.status;
}

const statuses = await Promise.all(
  Array.from({ length: 30 }, async (_, place) => {
    await sleep(place * 3);
    return send(UNUSUAL[place] ?? (place % 3 === 1 ? { path: '/orders/1000' } : order()));
  }),
);
own?.server.close();

const counts = [...new Set(statuses)]
  .sort((a, b) => a - b)
  .map((status) => `${statuses.filter((other) => other === status).length} x ${status}`);
console.log(`Answers: ${counts.join(', ')}`);
