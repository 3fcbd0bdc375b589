// Usage: run-random.cjs PLAN.json   Builds each planned application, sends it all its requests at once,
// and prints each reply with the log that the steps kept. With `-pass` in its id, a request's steps only pass it on.
const { readFileSync } = require('node:fs');
const { setImmediate: turn } = require('node:timers/promises');
const { familyOf, send, withServer } = require('./frameworks.cjs');

const logs = {};
const named = (name, step) => Object.defineProperty(step, 'name', { value: name });
const wait = (how) => (how === 'turn' ? turn() : null);

/** Logs that a step has begun, and gives a function that does its deed by one of `ways`. */
function enter({ name, deed }, { headers }) {
  const id = headers['x-id'];
  (logs[id] ??= []).push(['enter', name]);
  const chosen = id.endsWith('-pass') && deed !== 'rewrite' ? 'pass' : deed;
  return (ways) => {
    const done = chosen in ways ? chosen : 'pass';
    logs[id].push([done, name]);
    return ways[done]();
  };
}

function raise({ name }) {
  throw new Error(name);
}

function expressStep(step, awaits) {
  const act = (req, res, next) => {
    const doIt = enter(step, req);
    return () =>
      doIt({
        pass: () => next(),
        answer: () => res.send(step.name),
        throw: () => (step.wait && !awaits ? next(new Error(step.name)) : raise(step)),
        leave: () => next('route'),
        rewrite: () => ((req.url = '/b'), next()),
      });
  };
  const run = (...args) => {
    const finish = act(...args);
    return step.wait ? Promise.resolve(wait(step.wait)).then(finish) : finish();
  };
  const onError = (error, req, res, next) => run(req, res, next);
  return named(step.name, step.handlesErrors ? onError : (req, res, next) => run(req, res, next));
}

function koaStep(step) {
  return named(step.name, (ctx, next) => {
    const doIt = enter(step, ctx.req);
    const pass = () => (step.handlesErrors ? next().catch(() => {}) : next());
    const finish = () =>
      doIt({ pass, answer: () => (ctx.body = step.name), throw: () => raise(step) });
    return step.wait ? Promise.resolve(wait(step.wait)).then(finish) : finish();
  });
}

function fastifyStep(step, isHandler) {
  const answer = (reply) => (isHandler && step.wait ? step.name : reply.send(step.name));
  const act = (request, reply, done) => {
    const doIt = enter(step, request);
    const pass = isHandler ? () => reply.send() : done;
    return () => doIt({ pass, answer: () => answer(reply), throw: () => raise(step) });
  };
  const later = async (request, reply) => {
    const finish = act(request, reply, () => {});
    await wait(step.wait);
    return finish();
  };
  return named(
    step.name,
    step.wait ? later : (request, reply, done) => void act(request, reply, done)(),
  );
}

/** An item is `{ steps, path }` with `route`, or with `items` for a router, or else middleware. */
const BUILDERS = {
  express(app, items, express, awaits) {
    for (const { path, steps, route, items: inner } of items) {
      const handlers = steps.map((step) => expressStep(step, awaits));
      if (inner) handlers.push(BUILDERS.express(express.Router(), inner, express, awaits));
      app[route ?? 'use'](path, ...handlers);
    }
    return app;
  },
  koa(app, items, tools) {
    for (const { path, steps, route, items: inner } of items) {
      const handlers = steps.map(koaStep);
      if (inner) handlers.push(tools.compose(BUILDERS.koa(new List(), inner, tools)));
      if (route) app.use(new tools.Router()[route](path, ...handlers).routes());
      else handlers.forEach((handler) => app.use(handler));
    }
    return app;
  },
  fastify(app, items) {
    const HOOKS = ['onRequest', 'preValidation', 'preHandler'];
    const taken = new Set();
    items.forEach(({ path, steps, route, items: inner }, index) => {
      const hooks = steps.slice(route ? 1 : 0).map((step) => fastifyStep(step));
      if (inner)
        app.register(async (plugin) => BUILDERS.fastify(plugin, inner), { prefix: `/in${index}` });
      if (!route) hooks.forEach((hook) => app.addHook(HOOKS[index % HOOKS.length], hook));
      else if (!taken.has(path)) {
        taken.add(path);
        app[route](path, { preHandler: hooks }, fastifyStep(steps[0], true));
      }
    });
  },
};

class List extends Array {
  use(step) {
    this.push(step);
  }
}

async function main() {
  const replies = {};
  for (const { name, items, requests } of JSON.parse(readFileSync(process.argv[2], 'utf8'))) {
    const build = (app, tools) =>
      void BUILDERS[familyOf(name)](app, items, tools, name === 'express');
    const ask = async (port, { id, line }) => {
      const { status, text, headers } = await send(port, id, line);
      // Express's own error page holds a stack.
      const isPage = text.startsWith('<!DOCTYPE');
      replies[id] = { status, ...(!isPage && { text, headers }), log: logs[id] ?? [] };
    };
    await withServer(name, build, (port) => Promise.all(requests.map((each) => ask(port, each))));
  }
  console.log(JSON.stringify(replies));
}

void main();
