import express from 'express';
import fastify from 'fastify';
import Koa from 'koa';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pipe, run } from '../../runtime/node/index.js';
import { record } from '../../runtime/node/tracing.js';

const identity = pipe((boxed: unknown) => boxed);
const preview = (value) =>
  record(() => identity.process([value]), { values: true }).spans[0].input![0];

/** Posts to `handler`, and gives the JSON that it answers with. */
async function post(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const answer = await fetch(`http://127.0.0.1:${server.address().port}/api/orders?token=pw`, {
    method: 'POST',
    headers: { authorization: 'Bearer pw', 'content-type': 'application/json' },
    body: '{"sku":"tea"}',
  });
  return answer.json();
}

const line = { method: 'POST', url: '/api/orders?token=[Masked]' };
const headers = expect.objectContaining({
  authorization: '[Masked]',
  'content-type': 'application/json',
});

describe('requests and responses', () => {
  test("Node's own, with the body left unread", async () => {
    const seen = await post(async (request, response) => {
      request.user = { id: 7 };
      response.statusCode = 201;
      response.setHeader('Set-Cookie', 'a=pw');
      const previews = preview({ request, response });
      response.end(JSON.stringify({ ...previews, body: await text(request) }));
    });
    expect(seen).toEqual({
      request: { ...line, user: { id: 7 }, headers },
      response: { status: 201, headers: { 'set-cookie': '[Masked]' } },
      body: '{"sku":"tea"}',
    });
  });

  test('in Express', async () => {
    const orders = express.Router().post('/orders', (request, response) => {
      response.locals.shop = 'east';
      response.json(preview(request));
    });
    expect(await post(express().use(express.json()).use('/api', orders))).toEqual({
      ...line,
      params: {},
      body: { sku: 'tea' },
      locals: { shop: 'east' },
      headers,
    });
  });

  test('in Koa', async () => {
    const app = new Koa().use((context) => {
      context.state.user = 'ann';
      context.request.body = { sku: 'tea' };
      context.body = 'done';
      context.body = preview(context);
    });
    expect(await post(app.callback())).toEqual({
      ...line,
      status: 200,
      request: { body: { sku: 'tea' } },
      body: 'done',
      state: { user: 'ann' },
      headers,
    });
  });

  test('in Fastify', async () => {
    const app = fastify().post('/api/orders', async (request, reply) => {
      request.user = 'ann';
      reply.code(202).header('x-shop', 'east');
      return preview({ request, reply });
    });
    await app.ready();
    expect(await post(app.routing)).toEqual({
      request: {
        ...line,
        params: {},
        query: { token: '[Masked]' },
        body: { sku: 'tea' },
        user: 'ann',
        headers,
      },
      reply: { status: 202, headers: { 'x-shop': 'east' } },
    });
  });

  test('that Fastify injects', async () => {
    const app = fastify().get('/a', async (request) => preview(request.raw));
    expect((await app.inject('/a')).json()).toEqual({
      method: 'GET',
      url: '/a',
      headers: expect.any(Object),
    });
  });

  test('of the Fetch API, with their bodies left unread', () => {
    const request = new Request('http://shop.test/o?token=pw', {
      method: 'PUT',
      headers: { cookie: 'a=pw' },
      body: 'tea',
    });
    const response = new Response('no', { status: 404 });
    const form = new FormData();
    form.append('password', 'pw');
    form.append('photo', new File(['abc'], 'a.png'));
    expect(preview([request, response, new URLSearchParams('a=1&a=2&jwt=pw'), form])).toEqual([
      {
        method: 'PUT',
        url: 'http://shop.test/o?token=[Masked]',
        headers: { cookie: '[Masked]', 'content-type': 'text/plain;charset=UTF-8' },
      },
      { status: 404, headers: { 'content-type': 'text/plain;charset=UTF-8' } },
      { a: ['1', '2'], jwt: '[Masked]' },
      { password: '[Masked]', photo: '[File: 3 bytes]' },
    ]);
    expect([request.bodyUsed, response.bodyUsed]).toEqual([false, false]);
  });

  test('no override or look-alike is run', () => {
    const calls: string[] = [];
    class Signed extends Request {
      override get method() {
        return String(calls.push('method'));
      }
    }
    const { Headers: Lookalike } = {
      Headers: class {
        entries = () => calls.push('entries');
      },
    };
    const signed = Object.defineProperty(new Signed('http://shop.test/'), 'user', {
      enumerable: true,
      get: () => calls.push('user'),
    });
    expect(preview([signed, new Lookalike()])).toEqual([
      { method: 'GET', url: 'http://shop.test/', user: '[Getter]', headers: {} },
      { entries: '[Function entries]' },
    ]);
    expect(calls).toEqual([]);
  });
});

test.each([
  [{ s: 1, e: 1, d: [12, 5_000_000] }, {}, '12.5'],
  [{ s: -1, e: -3, d: [10_000] }, {}, '-0.001'],
  [{ s: 1, e: 8, d: [12, 1] }, {}, '120000001'],
  [{ s: 1, e: 0, d: [0] }, {}, '0'],
  [{ s: 1, e: 3, c: [1, 2] }, {}, '1200'],
  [{ s: 1, e: 30, c: [1, 2] }, {}, '1.2e30'],
  [{ s: 1, e: 0, c: [1, 5e12] }, { _isBigNumber: true }, '1.05'],
])('a decimal reads as its number: %j', (fields, marks, number) => {
  const decimal = Object.assign(Object.create({ toFixed() {}, ...marks }), fields);
  expect(preview(decimal)).toBe(`[Decimal ${number}]`);
});

describe('errors', () => {
  function errorOf(thrown) {
    const fail = () => {
      throw thrown;
    };
    return record(() => expect(() => run(null, 'save', {}, fail)).toThrow()).spans[0].error!;
  }
  const refused = Object.assign(new Error('no one there'), { code: 'ECONNREFUSED' });

  test('keep their codes, causes and parts', () => {
    const cause = new AggregateError([refused, 'late'], 'all failed');
    expect(errorOf(new TypeError('fetch failed', { cause }))).toMatchObject({
      message: 'fetch failed',
      cause: {
        name: 'AggregateError',
        errors: [{ code: 'ECONNREFUSED', message: 'no one there' }, { message: 'late' }],
      },
    });
    expect(preview(new TypeError('fetch failed', { cause: refused }))).toBe(
      '[TypeError: fetch failed, caused by Error: no one there (ECONNREFUSED)]',
    );
  });

  test('are bounded in depth and number, and end at a cycle', () => {
    const count = (error) => JSON.stringify(error).match(/"name"/g)!.length;
    let deep = new Error('0');
    for (let level = 0; level < 100; level++) deep = new Error('n', { cause: deep });
    const wide = new AggregateError(Array(100).fill(new AggregateError(Array(100).fill(refused))));
    const cyclic = new Error('self');
    cyclic.cause = cyclic;
    expect([deep, wide, cyclic].map(errorOf).map(count)).toEqual([6, 20, 1]);
  });

  test('a cause behind a getter is not read', () => {
    const error = Object.defineProperty(new Error('a'), 'cause', { get: () => expect.fail() });
    expect(errorOf(error)).not.toHaveProperty('cause');
  });
});

test('a list behind a proxy, as Mongoose makes them, is read with no trap run', () => {
  const tags = new Proxy(['a', { token: 'pw' }], { get: () => expect.fail() });
  expect(preview({ tags })).toEqual({ tags: ['a', { token: '[Masked]' }] });
});

test.each([
  { buffer: Buffer.from('0000010000020000030000ff', 'hex') },
  { i0: 1, i1: 2, i2: 3, i3: 255 },
])("MongoDB's id reads as it is written: %#", (fields) => {
  class ObjectId {}
  expect(preview(Object.assign(new ObjectId(), fields))).toBe(
    '[ObjectId 0000010000020000030000ff]',
  );
});
