import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { AsyncMiddlewarePipeline, type Next } from 'chainscope';
import { checkout, orders, type Order } from './checkout.js';

type Request = IncomingMessage & { user?: string; body?: unknown };
type Reply = { status: number; body: unknown };
type Rest = Next<Request, Promise<Reply>>;

let lastOrderId = 1000;

async function handleErrors(request: Request, next: Rest) {
  try {
    return await next(request);
  } catch {
    return { status: 500, body: { error: 'internal' } };
  }
}

function authenticate(request: Request, next: Rest) {
  const isKnown = request.headers.authorization === 'Bearer demo';
  if (!isKnown) return { status: 401, body: { error: 'unknown_user' } };
  request.user = 'demo';
  return next(request);
}

async function readBody(request: Request, next: Rest) {
  if (request.method === 'POST') request.body = await json(request);
  return next(request);
}

function showOrder(request: Request, next: Rest) {
  const id = /^\/orders\/(\d+)$/.exec(request.url ?? '')?.[1];
  const order = orders.get(Number(id));
  return order ? { status: 200, body: order } : next(request);
}

async function placeOrder(request: Request, next: Rest) {
  if (request.method !== 'POST' || request.url !== '/orders') return next(request);
  const result = await checkout({ ...(request.body as Order), id: ++lastOrderId });
  if (!result.ok) return { status: 422, body: { error: result.status } };
  return { status: 201, body: result.data };
}

function notFound(): Reply {
  return { status: 404, body: { error: 'not_found' } };
}

const http = new AsyncMiddlewarePipeline<Request, Reply>({ name: 'http' })
  .pipe(handleErrors)
  .pipe(authenticate)
  .pipe(readBody)
  .pipe(showOrder)
  .pipe(placeOrder);

/** Starts the service on loopback. Port 0 lets the system pick one. */
export async function startService(port = 0) {
  const server = createServer(async (request, response) => {
    const { status, body } = await http.process(request, notFound);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}
