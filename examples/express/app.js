// A plain Express application. It imports nothing of Chainscope, and one of its requests hangs.
import express from 'express';

/** @typedef {(...args: Parameters<express.RequestHandler<{ id: string }>>) => void} Middleware */

const users = new Map([['Bearer ada', { name: 'Ada', isAdmin: false }]]);
const orders = new Map([['42', { id: 42, total: 18.5 }]]);

/** @type {Middleware} */
function authenticate(req, res, next) {
  const user = users.get(req.get('authorization') ?? '');
  if (!user) return void res.status(401).json({ error: 'Sign in first' });
  Object.assign(req, { user });
  next();
}

/** @type {(...args: Parameters<Middleware>) => Promise<void>} */
async function loadOrder(req, res, next) {
  res.locals.order = await Promise.resolve(orders.get(req.params.id));
  if (!res.locals.order) throw Object.assign(new Error('No such order'), { status: 404 });
  next();
}

/** @type {Middleware} */
function auditLargeRefund(req, res, next) {
  if (req.body.amount <= 10) return next();
  console.log(`Large refund on order ${res.locals.order.id}`);
  // The bug: `next()` is missing here.
}

/** @type {Middleware} */
function showOrder(_req, res) {
  res.json(res.locals.order);
}

/** @type {Middleware} */
function refund(req, res) {
  res.json({ refunded: req.body.amount });
}

/** @type {(...args: Parameters<express.ErrorRequestHandler>) => void} */
function sendError(error, _req, res, _next) {
  res.status(error.status ?? 500).json({ error: error.message });
}

export const app = express()
  .use(authenticate)
  .get('/orders/:id', loadOrder, showOrder)
  .post('/orders/:id/refund', express.json(), loadOrder, auditLargeRefund, refund)
  .use(sendError);
