const { setImmediate: turn } = require('node:timers/promises');
const { leave } = require('./frameworks.cjs');

const log = async (ctx, next) => void (await next());
const load = (ctx, next) => turn().then(next);
const deny = (ctx) => void (ctx.status = 401);
const show = async (ctx) => void (ctx.body = await turn('shown'));
const other = (ctx) => void (ctx.body = 'other');
const forget = () => {};
const hang = (ctx) => new Promise(() => leave(ctx.req));
const fail = (ctx) => ctx.throw(422);
const onError = (ctx, next) => next().catch(() => (ctx.status = 500));

module.exports = {
  'a route answers': {
    build(app, { Router }) {
      const router = new Router({ prefix: '/orders' }).get('/:id', load, show);
      app.use(log).use(router.routes()).use(other);
    },
    request: 'GET /orders/7',
    steps: 'log[load[show]]',
    reason: '`show` answered',
    route: '/orders/:id',
  },
  'an answer passes over the rest, up to a router': {
    build: (app, { Router }) => app.use(deny).use(log).use(new Router().routes()).use(other),
    steps: 'deny[log:skipped]',
    reason: '`deny` answered',
  },
  "a router's own middleware passes over the route": {
    build: (app, { Router }) => app.use(new Router().use(deny).get('/a', show).routes()),
    request: 'GET /a',
    steps: 'deny[show:skipped]',
  },
  'a step that rewords the body has not answered': {
    build(app) {
      const envelope = (ctx, next) => next().then(() => (ctx.body = { data: ctx.body }));
      app.use(envelope).use(show);
    },
    steps: 'envelope[show]',
    reason: '`show` answered',
  },
  'a step answers on the way out': {
    build(app) {
      const fallback = (ctx, next) => next().then(() => (ctx.body ??= 'fallback'));
      app.use(fallback).use(log);
    },
    steps: 'fallback[log]',
    reason: '`fallback` answered',
  },
  'a step writes the response itself': {
    build(app) {
      const raw = (ctx) => ((ctx.respond = false), void setImmediate(() => ctx.res.end('raw')));
      app.use(log).use(raw);
    },
    steps: 'log[raw]',
    reason: '`raw` answered',
  },
  'an error is caught': {
    build: (app) => app.use(onError).use(log).use(fail).use(show),
    steps: 'onError[log:threw[fail:threw[show:skipped]]]',
    reason: '`fail` threw, and `onError` caught it and answered',
    by: 'onError',
  },
  'an error undoes an answer': {
    build(app) {
      const spoil = (ctx, next) => next().then(() => fail(ctx));
      app.use(spoil).use(show);
    },
    steps: 'spoil:threw[show]',
    reason: '`spoil` threw, and no step caught it',
  },
  'a thenable of a library is started once, and waited for': {
    build(app) {
      let starts = 0;
      const query = (ctx) => ({ then: (done) => turn().then(() => done((ctx.body = ++starts))) });
      app.use(log).use(query);
    },
    steps: 'log[query]',
    text: '1',
  },
  'a step forgets next': {
    build: (app) => app.use(log).use(forget).use(show),
    steps: 'log[forget[show:skipped]]',
    reason: '`forget` did not call `next`, and no step answered',
  },
  'a step forgets to wait for next': {
    build(app) {
      const hasty = (ctx, next) => void next();
      app.use(hasty).use(show);
    },
    steps: 'hasty[show]',
    reason: '`hasty` did not wait for `next`',
  },
  'a rejection that nobody waits for stays unhandled': {
    build(app) {
      const hasty = async (ctx, next) => void next();
      app.use(hasty).use(fail);
    },
    steps: 'hasty[fail:threw]',
    reason: '`fail` threw, and no step answered',
  },
  'a step that starts too late is not blamed for the 404': {
    build(app) {
      const hasty = (ctx, next) => void next();
      const soon = (ctx, next) => Promise.resolve().then(next);
      app.use(hasty).use(soon).use(show);
    },
    steps: 'hasty[soon[show]]',
    reason: '`hasty` did not wait for `next`',
  },
  'a step hangs': {
    build: (app) => app.use(log).use(hang).use(show),
    steps: 'log:unfinished[hang:unfinished]',
    reason: '`hang` had neither called `next` nor answered',
  },
  'a step hangs on the way out': {
    build(app) {
      const after = (ctx, next) => next().then(() => hang(ctx));
      app.use(after).use(show);
    },
    steps: 'after:unfinished[show]',
    reason: '`after` had not finished',
  },
  'nobody is blamed for the 404': {
    build: (app) => app.use(log),
    steps: 'log',
    reason: 'no step answered',
  },
  'a composed list has no span of its own': {
    build: (app, { compose }) => app.use(compose([log, load])).use(show),
    steps: 'log[load[show]]',
  },
  'a list that a step calls goes on into the outer one': {
    build(app, { compose }) {
      const inner = compose([load]);
      const mount = (ctx, next) => inner(ctx, next);
      app.use(mount).use(show);
    },
    steps: 'mount[load[show]]',
  },
  'a param callback is a step, once': {
    build(app, { Router }) {
      const findUser = (id, ctx, next) => next();
      app.use(new Router().param('id', findUser).get('/:id', load).get('/:id', show).routes());
    },
    request: 'GET /7',
    steps: 'findUser[load[show]]',
  },
  'a step that is added during a request runs': {
    build(app) {
      const lazy = (ctx, next) => (app.use(show), next());
      app.use(lazy);
    },
    steps: 'lazy[show]',
  },
};
