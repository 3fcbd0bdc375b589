// One small application in each framework, as modules, with a chain of the library in a step.
import { run } from 'chainscope';
import express from 'express';
import fastify from 'fastify';
import Koa from 'koa';
import { once } from 'node:events';
import { connect } from 'node:http2';

const price = () => run(null, 'price', {}, function addTax() {});

async function ask(id, server) {
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  await fetch(url, { headers: { 'x-id': id, connection: 'close' } });
  server.close();
}

const withFastify = (options) =>
  fastify(options)
    .addHook('onRequest', async function signIn(request) {
      request.user = 'ada';
    })
    .get('/', async function show() {
      return price().ok;
    });

async function main() {
  const withExpress = express()
    .use(function signIn(req, res, next) {
      req.user = 'ada';
      next();
    })
    .get('/', function show(req, res) {
      res.json(price().ok);
    });
  await ask('express', withExpress.listen(0, '127.0.0.1'));

  const withKoa = new Koa()
    .use(async function signIn(ctx, next) {
      ctx.state.user = 'ada';
      await next();
    })
    .use(function show(ctx) {
      ctx.body = price().ok;
    });
  await ask('koa', withKoa.listen(0, '127.0.0.1'));

  const app = await withFastify().ready();
  await app.inject({ url: '/', headers: { 'x-id': 'inject' } });
  await ask('fastify', app.server.listen(0, '127.0.0.1'));

  const overHttp2 = withFastify({ http2: true });
  const session = connect(await overHttp2.listen({ port: 0, host: '127.0.0.1' }));
  await session.request({ 'x-id': 'http2' }).toArray();
  session.close();
  await overHttp2.close();
}

void main();
