import { expect, test } from 'vitest';
import { windowsProject } from './wine.js';

/** In each, a step on line 2 refuses the request. */
const APPS = {
  express: `const app = require('express')();
    app.use(function guard(request, response) { response.sendStatus(401); });
    require('./ask.cjs')(app);`,
  koa: `const app = new (require('koa'))();
    app.use(function guard(context) { context.status = 401; });
    require('./ask.cjs')(app.callback());`,
  fastify: `const app = require('fastify')();
    app.addHook('onRequest', function guard(request, reply, done) { reply.code(401).send(); });
    app.get('/orders', () => 'orders').ready(() => require('./ask.cjs')(app.routing));`,
};

const project = windowsProject({
  ...Object.fromEntries(Object.entries(APPS).map(([name, text]) => [`${name}.cjs`, text])),
  'ask.cjs': `const http = require('node:http');
    module.exports = (handler) => {
      const server = http.createServer(handler).listen(0, '127.0.0.1', () => {
        const url = 'http://127.0.0.1:' + server.address().port + '/orders';
        http.get(url, { agent: false }, (reply) => reply.resume().on('end', () => server.close()));
      });
    };`,
  'start.cmd': '@node express.cjs\r\n',
});

function expectRefusalIn(spans, file) {
  expect(spans.find(({ kind }) => kind === 'request')).toMatchObject({
    name: 'GET /orders',
    status: '401',
  });
  expect(spans.find(({ name }) => name === 'guard')).toMatchObject({
    location: { file: `${project.path}\\${file}`, line: 2 },
  });
}

test.each([
  ['express', '--require'],
  ['koa', '--import'],
  ['fastify', '--require'],
])('the steps of %s are traced under %s', (framework, flag) => {
  const { spans, ...ending } = project.trace([flag, 'chainscope/register', `${framework}.cjs`]);
  expect(ending).toMatchObject({ status: 0, stderr: '' });
  expectRefusalIn(spans, `${framework}.cjs`);
});

test('`chainscope trace` preloads from a path with spaces, through a .cmd file', () => {
  const { status, stdout, stderr } = project.chainscope(
    'trace',
    '--out',
    'out\\cmd',
    '--',
    '.\\start.cmd',
  );
  expect({ status, printed: stdout + stderr }).toEqual({
    status: 0,
    printed: expect.stringMatching(/GET \/orders.*guard/s),
  });
  expectRefusalIn(project.tracesIn('out/cmd')[0].spans, 'express.cjs');
});
