const { EventEmitter } = require('node:events');
const { Readable } = require('node:stream');
const { leave } = require('./frameworks.cjs');

const log = (req, res, next) => next();
const load = (req, res, next) => setImmediate(() => next());
const deny = (req, res) => res.sendStatus(401);
const show = (req, res) => res.send('shown');
const other = (req, res) => res.send('other');
const forget = (req) => leave(req);
const onError = (error, req, res, _next) => res.status(500).send(error.message);
const logError = (error, req, res, next) => next(error);
const recover = (error, req, res, next) => next();
function fail() {
  throw new Error('broken');
}
async function reject(req) {
  await Promise.resolve();
  if (req.query.hangs) leave(req);
  throw new Error('rejected');
}

const shared = new EventEmitter();
setInterval(() => shared.emit('tick'), 2).unref();

module.exports = {
  'a handler answers': {
    build: (app) => app.use(log).get('/orders/:id', load, show).use(other),
    request: 'GET /orders/7?full=1',
    steps: 'log, load, show',
    reason: '`show` answered',
    route: '/orders/:id',
  },
  'an answer passes over the route that matches': {
    build: (app) => app.use(deny).get('/a', other).post('/', other).get('/', load, show).use(log),
    steps: 'deny, load:skipped, show:skipped',
    reason: '`deny` answered',
  },
  'an answer under a path passes over the mounted router': {
    build: (app, { Router }) => app.use('/api', deny, Router().get('/x', other).get('/', show)),
    request: 'GET /api',
    steps: 'deny, show:skipped',
  },
  'no route is guessed past a step that may rewrite the URL': {
    build: (app) => app.use(deny, log, load).get('/', show),
    steps: 'deny, log:skipped, load:skipped',
  },
  'no route is guessed once the URL has been rewritten': {
    build(app) {
      const rewrite = (req, res, next) => ((req.url = '/new'), next());
      app.use(rewrite, deny).get('/', other).get('/new', show);
    },
    steps: 'rewrite, deny',
  },
  'an error is passed along and caught': {
    build: (app) => app.get('/', fail, show).use(logError, onError),
    steps: 'fail:threw, show:skipped, logError, onError',
    reason: '`fail` threw, and `onError` caught it and answered',
    by: 'onError',
  },
  'an error is made good': {
    build: (app) => app.use(fail, log, recover, show),
    steps: 'fail:threw, log:skipped, recover, show',
    reason: '`fail` threw, `recover` caught it, and `show` answered',
    by: 'show',
  },
  'an error is not caught': {
    build: (app) => app.use(log, fail),
    steps: 'log, fail:threw',
    reason: '`fail` threw, and no step caught it',
  },
  'Express raises the error': {
    build: (app) => app.get('/:id', show).use(onError),
    request: 'GET /%E0',
    steps: 'onError',
    reason: 'the framework threw, and `onError` caught it and answered',
  },
  'a rejection is an error': {
    only: 'express',
    build: (app) => app.get('/', reject, show).use(onError),
    steps: 'reject:threw, show:skipped, onError',
  },
  'a rejection stays unhandled': {
    only: 'express-4',
    build: (app) => app.get('/', reject, show).use(onError),
    request: 'GET /?hangs=1',
    steps: 'reject:threw',
    reason: '`reject` threw, and nothing answered',
  },
  'a step hangs': {
    build: (app) => app.use(log, forget, show),
    steps: 'log, forget:unfinished',
    reason: '`forget` had neither called `next` nor answered',
  },
  'a step answers after the client has left': {
    build(app) {
      const slow = (req, res) => (leave(req), res.on('close', () => res.send('late')));
      app.use(slow);
    },
    steps: 'slow',
    reason: '`slow` had neither called `next` nor answered',
  },
  'nobody is blamed for the 404': {
    build: (app) => app.use(log, load),
    steps: 'log, load',
    reason: 'no step answered',
  },
  'nobody is blamed for the answer to OPTIONS': {
    build: (app) => app.use(load).get('/', show),
    request: 'OPTIONS /',
    steps: 'load',
    reason: 'no step answered',
  },
  'a request that meets no step leaves nothing': { build: (app) => app.get('/a', show) },
  'a timeout answers for a handler that hangs': {
    build(app) {
      const timeout = (req, res, next) => (setImmediate(() => res.sendStatus(503)), next());
      app.use(timeout, function stuck() {});
    },
    steps: 'timeout, stuck:unfinished',
    reason: '`timeout` answered',
  },
  'a timeout raises an error after it has called next': {
    build(app) {
      const timeout = (req, res, next) => (setImmediate(() => next(new Error('slow'))), next());
      app.use(timeout, function stuck() {});
    },
    steps: 'timeout, stuck:unfinished, timeout:threw',
    reason: '`timeout` threw, and no step caught it',
  },
  'a callback that has lost its context answers': {
    build(app) {
      const poll = (req, res) => shared.once('tick', () => res.end());
      app.use(log, poll);
    },
    steps: 'log, poll',
    reason: '`poll` answered',
  },
  'a stream answers': {
    build(app) {
      const pipe = (req, res) => Readable.from(['a', 'b']).pipe(res);
      app.use(log, pipe);
    },
    steps: 'log, pipe',
    reason: '`pipe` answered',
  },
  'a step answers and calls next all the same': {
    build(app) {
      const both = (req, res, next) => (res.send('both'), next());
      app.use(both, log);
    },
    steps: 'both, log',
    reason: '`both` answered',
  },
  'a step leaves its route': {
    build(app) {
      const notMine = (req, res, next) => next('route');
      app.get('/', notMine, other).get('/', show);
    },
    steps: 'notMine, other:skipped, show',
  },
  'a param callback is a step': {
    build(app) {
      const findUser = (req, res, next, id) => (id === '0' ? res.sendStatus(404) : next());
      app.param('id', findUser).get('/:id', show);
    },
    request: 'GET /0',
    steps: 'findUser',
    reason: '`findUser` answered',
  },
  'mounts are part of the route': {
    build(app, express) {
      const posts = express.Router().get('/:post', show);
      app.use('/users/:user', express().use('/posts', posts));
    },
    request: 'GET /users/users/posts/3',
    steps: 'show',
    route: '/users/:user/posts/:post',
  },
  'a router that a step calls lies within that step': {
    build(app, { Router }) {
      const inner = Router().use(log).get('/', show);
      const byHost = (req, res, next) => inner(req, res, next);
      app.use(byHost);
    },
    steps: 'byHost[log, show]',
    reason: '`show` answered',
  },
  'req.next is next': {
    build(app) {
      const compare = (req, res, next) => res.send(String(req.next === next));
      app.use(log, compare);
    },
    steps: 'log, compare',
    text: 'true',
  },
  'res.format fails through req.next': {
    build(app) {
      const format = (req, res) => res.format({});
      app.get('/', format).use(onError);
    },
    steps: 'format:threw, onError',
  },
  'wrappers for async errors are looked through': {
    build(app) {
      const caught = (fn) => (req, res, next) => Promise.resolve(fn(req, res, next)).catch(next);
      const tried = (handler) => async (req, res, next) => {
        try {
          await handler(req, res, next);
        } catch (error) {
          next(error);
        }
      };
      app.use(tried(log), caught(reject), onError.bind(null));
    },
    steps: 'log, reject:threw, onError',
  },
  'a step with no name is called by its line': {
    build: (app) => app.use((req, res) => res.end('anonymous')),
    steps: 'express-cases.cjs:LINE',
  },
};
