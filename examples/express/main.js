// Starts the application, and sends it five requests. Usage: node main.js [seconds to wait for each]
import { once } from 'node:events';
import { app } from './app.js';

const patience = Number(process.argv[2] ?? 2) * 1000;
const server = app.listen(0, '127.0.0.1');
await once(server, 'listening');
const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());

/** @param {string} path @param {{ user?: string, amount?: number }} [options] */
async function send(path, { user = 'ada', amount } = {}) {
  const method = amount ? 'POST' : 'GET';
  const answer = await fetch(`http://127.0.0.1:${port}${path}`, {
    method,
    headers: { authorization: `Bearer ${user}`, 'content-type': 'application/json' },
    ...(amount && { body: JSON.stringify({ amount }) }),
    signal: AbortSignal.timeout(patience),
  }).then(
    ({ status }) => status,
    () => 'no answer',
  );
  console.log(`${method} ${path}: ${answer}`);
}

await send('/orders/42');
await send('/orders/42', { user: 'nobody' });
await send('/orders/7');
await send('/orders/42/refund', { amount: 5 });
await send('/orders/42/refund', { amount: 15 });
server.close();
server.closeAllConnections();
