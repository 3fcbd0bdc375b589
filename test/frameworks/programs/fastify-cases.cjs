const { setImmediate: turn } = require('node:timers/promises');
const { leave } = require('./frameworks.cjs');

const log = (request, reply, done) => done();
const load = async () => void (await turn());
const deny = (request, reply, _done) => reply.code(401).send();
const denyLater = async (request, reply) => reply.code(await turn(403)).send();
const forget = (request, _reply, _done) => void leave(request);
const show = async () => turn({ shown: true });
const send = (request, reply) => void setImmediate(() => reply.send('sent'));
const sign = async (request, reply, payload) => turn(payload);
const count = (request, reply, done) => void setImmediate(() => done());
const report = async () => {};
const onError = (error, request, reply) => reply.code(500).send(error.message);
async function fail() {
  throw new Error('broken');
}

module.exports = {
  'every kind of hook runs': {
    build(app) {
      const parse = async (request, reply, payload) => payload;
      const shape = (request, reply, payload, done) => done(null, payload);
      app.addHook('onRequest', log).addHook('onSend', sign).addHook('onResponse', count);
      const hooks = { preParsing: parse, preHandler: load, preSerialization: shape };
      app.register(async (orders) => orders.get('/:id', hooks, show), { prefix: '/orders' });
    },
    request: 'GET /orders/7',
    steps: 'log, parse, load, show, shape, sign, count',
    reason: '`show` answered',
    route: '/orders/:id',
  },
  'a handler sends later': {
    build: (app) => app.get('/', { onSend: [sign, sign] }, send),
    steps: 'send, sign, sign',
    reason: '`send` answered',
  },
  'a thenable of a library is started once, and waited for': {
    build(app) {
      let starts = 0;
      const query = () => ({ then: (done) => turn(++starts).then(done) });
      const tell = () => starts;
      app.get('/', { onRequest: query }, tell);
    },
    steps: 'query, tell',
    text: '1',
  },
  'a hook answers': {
    build: (app) => app.addHook('onRequest', deny).get('/', { preHandler: load }, show),
    steps: 'deny, load:skipped, show:skipped',
    reason: '`deny` answered',
  },
  'an async hook answers, and returns the reply': {
    build: (app) => app.get('/', { preHandler: [denyLater, load], onSend: sign }, show),
    steps: 'denyLater, sign, load:skipped, show:skipped',
    reason: '`denyLater` answered',
  },
  'an error is caught': {
    build: (app) =>
      app.setErrorHandler(onError).get('/', { preHandler: fail, onError: report }, show),
    steps: 'fail:threw, report, onError, show:skipped',
    reason: '`fail` threw, and `onError` caught it and answered',
    by: 'onError',
  },
  'an error handler sends the error itself': {
    build(app) {
      const setCode = (error, request, reply) => reply.code(418).send(error);
      app.setErrorHandler(setCode).get('/', fail);
    },
    steps: 'fail:threw, setCode',
    reason: '`fail` threw, and `setCode` caught it and answered',
    by: 'setCode',
  },
  "a plugin's error handler passes the error out": {
    build(app) {
      const rethrow = (error) => Promise.reject(error);
      app.setErrorHandler(onError);
      app.register(async (inner) => inner.setErrorHandler(rethrow).get('/', fail));
    },
    steps: 'fail:threw, rethrow, onError',
    reason: '`fail` threw, and `onError` caught it and answered',
    by: 'onError',
  },
  "a plugin's error handler returns the error": {
    build(app) {
      const handBack = async (error) => error;
      app.setErrorHandler(onError);
      app.register(async (inner) => inner.setErrorHandler(handBack).get('/', fail));
    },
    steps: 'fail:threw, handBack, onError',
    reason: '`fail` threw, and `onError` caught it and answered',
    by: 'onError',
  },
  'an error is sent as the reply': {
    build(app) {
      const refuse = (request, reply) => void reply.send(new Error('no'));
      app.get('/', { onSend: sign }, refuse);
    },
    steps: 'refuse:threw, sign',
    reason: '`refuse` threw, and no step caught it',
  },
  'a hook spoils the answer': {
    build(app) {
      const atOnce = (request, reply) => void reply.send('fine');
      app.get('/', { preSerialization: fail, onSend: fail }, atOnce);
    },
    steps: 'atOnce, fail:threw, fail:threw',
    reason: '`fail` threw, and no step caught it',
  },
  'validation blames no step': {
    build: (app) =>
      app.post(
        '/',
        { onRequest: load, schema: { body: { type: 'object', required: ['id'] } } },
        show,
      ),
    request: 'POST /',
    body: {},
    steps: 'load, show:skipped',
    reason: 'the framework threw, and no step caught it',
  },
  'a hook hangs': {
    build: (app) => app.get('/', { onRequest: [log, forget] }, show),
    steps: 'log, forget:unfinished',
    reason: '`forget` had neither called `done` nor answered',
  },
  'a handler hangs': {
    build(app) {
      const mute = (request) => void leave(request);
      app.get('/', mute);
    },
    steps: 'mute:unfinished',
    reason: '`mute` had not answered',
  },
  'nobody is blamed for the 404': {
    build: (app) => app.addHook('onRequest', load),
    steps: 'load',
    reason: 'no step answered',
  },
  'a request that meets no step leaves nothing': { build: (app) => app.get('/a', show) },
  'a handler hands over to the 404 handler': {
    build(app) {
      const missing = (request, reply) => reply.callNotFound();
      app.get('/', missing).setNotFoundHandler(send);
    },
    steps: 'missing[send]',
    reason: '`send` answered',
  },
  "Fastify's own hook for HEAD is no step": {
    build: (app) => app.get('/', show),
    request: 'HEAD /',
    steps: 'show',
  },
};
