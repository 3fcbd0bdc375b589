// The same application in each framework. It answers each message with its CPU time so far.
const STEPS = ['logRequest', 'allowOrigin', 'authenticate', 'limitRate', 'loadOrder'];

const named = (name, step) => Object.defineProperty(step, 'name', { value: name });

const SERVERS = {
  express() {
    const app = require('express')();
    for (const name of STEPS)
      app.use(named(name, (req, res, next) => ((req.user = 'ada'), next())));
    app.get('/orders/:id', function showOrder(req, res) {
      res.json({ id: req.params.id, user: req.user });
    });
    return require('node:http').createServer(app);
  },
  async fastify() {
    const app = require('fastify')().decorateRequest('user', '');
    for (const name of STEPS)
      app.addHook(
        'onRequest',
        named(name, async (request) => void (request.user = 'ada')),
      );
    app.get('/orders/:id', async function showOrder({ params, user }) {
      return { id: params.id, user };
    });
    return (await app.ready()).server;
  },
  koa() {
    const app = new (require('koa'))();
    for (const name of STEPS)
      app.use(named(name, async (ctx, next) => ((ctx.state.user = 'ada'), await next())));
    const router = new (require('@koa/router').Router)();
    router.get('/orders/:id', function showOrder(ctx) {
      ctx.body = { id: ctx.params.id, user: ctx.state.user };
    });
    return require('node:http').createServer(app.use(router.routes()).callback());
  },
};

async function main() {
  const server = await SERVERS[process.argv[2]]();
  server.keepAliveTimeout = 0;
  server.listen(0, '127.0.0.1', () => process.send(server.address().port));
  process.on('disconnect', () => process.exit());
  process.on('message', () => {
    const { user, system } = process.cpuUsage();
    process.send({ cpu: user + system, spans: globalThis.spansSerialised });
  });
}

void main();
