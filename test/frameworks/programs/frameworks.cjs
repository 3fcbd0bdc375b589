// Starts an application of each framework on loopback, and sends it requests.
const { once } = require('node:events');
const http = require('node:http');

/** Each makes an application, and gives it with a function that gives its server. */
const MAKERS = {
  express(name) {
    const express = require(name);
    const app = express().set('env', 'test');
    return { app, tools: express, serve: () => http.createServer(app) };
  },
  koa(name) {
    const app = Object.assign(new (require(name))(), { silent: true });
    const tools = { Router: require('@koa/router').Router, compose: require('koa-compose') };
    return { app, tools, serve: () => http.createServer(app.callback()) };
  },
  fastify(name) {
    const app = require(name)();
    return { app, serve: async () => (await app.ready()).server };
  },
};

const familyOf = (name) => name.replace(/-\d$/, '');

async function withServer(name, build, work) {
  const { app, tools, serve } = MAKERS[familyOf(name)](name);
  await build(app, tools);
  const server = (await serve()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    return await work(server.address().port);
  } finally {
    server.close();
    server.closeAllConnections();
    await once(server, 'close');
  }
}

const waiting = new Map();

/** For a step that is about to hang: has the client of its request leave. */
const leave = ({ headers }) => setImmediate(() => waiting.get(headers['x-id'])());

/** Sends `GET /path` or the like. The trace's request is known by `id`. */
function send(port, id, line, body) {
  const [method, path] = line.split(' ');
  const headers = { 'x-id': id, ...(body && { 'content-type': 'application/json' }) };
  return new Promise((resolve) => {
    const options = { host: '127.0.0.1', port, method, path, headers, agent: false };
    const request = http.request(options, async (response) => {
      const text = await response.toArray().then((chunks) => chunks.join(''), String);
      resolve({ status: response.statusCode, headers: { ...response.headers, date: '' }, text });
    });
    waiting.set(id, () => request.destroy());
    request.on('error', () => resolve({ status: 'left' })).end(body && JSON.stringify(body));
  });
}

module.exports = { familyOf, leave, send, withServer };
