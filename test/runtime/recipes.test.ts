// The recipes of docs/middleware.md, as they are printed, each behind a real server.
import { getRequestListener } from '@hono/node-server';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { afterAll, expect, onTestFinished, test } from 'vitest';

const root = join(import.meta.dirname, '../..');
const page = readFileSync(join(root, 'docs/middleware.md'), 'utf8');
// Inside the package, so that a recipe reaches it by its name.
const folder = mkdtempSync(join(root, 'dist/recipes-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Each adds a route that answers with `hello()`, and gives the listener for a server. */
const SERVE = {
  Express: (app, hello) => app.get('/', (_req, res) => res.send(hello())),
  async Fastify(app, hello) {
    // With this, an answer is not yet sent when `send` returns.
    app.addHook('onSend', () => setImmediate());
    await app.get('/', async () => hello()).ready();
    return app.routing;
  },
  Koa: (app, hello) =>
    Object.assign(app, { silent: true })
      .use((context) => (context.body = hello()))
      .callback(),
  Hono(app, hello) {
    app
      .get('/', (context) => context.text(hello()))
      .onError((_error, context) => context.text('', 500));
    return getRequestListener(app.fetch, { overrideGlobalObjects: false });
  },
};

test.each([
  ['Express', 'express', null],
  ['Express', 'express-4', null],
  ['Fastify', 'fastify', null],
  ['Koa', 'koa', 'nosniff'],
  ['Koa', 'koa-2', 'nosniff'],
  ['Hono', 'hono', 'nosniff'],
])(
  'the recipe for %s, with %s, lets in, turns away and passes a throw on',
  async (title, name, sniffing) => {
    const [, code] = new RegExp(`### ${title}\n.*?\`\`\`ts\n(.*?)\`\`\``, 's').exec(page);
    const file = join(folder, `${name}.ts`);
    const throwing = `(context, next) => { if (trouble.isOn) throw new Error('trouble'); return next(context); }, `;
    const recipe = code
      .replace(`'${title.toLowerCase()}'`, `'${name}'`)
      .replace('.pipe(', `.pipe(${throwing}`);
    writeFileSync(file, `export const trouble = { isOn: false };\n${recipe}`);
    const { app, trouble } = await import(file);

    let greeted = 0;
    const server = createServer(await SERVE[title](app, () => `hello ${++greeted}`));
    onTestFinished(() => void server.close());
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const get = (headers) => fetch(`http://127.0.0.1:${server.address().port}/`, { headers });

    const refused = await get({});
    expect([refused.status, refused.headers.get('x-content-type-options')]).toEqual([
      401,
      sniffing,
    ]);
    expect(await (await get({ authorization: 'yes' })).text()).toBe('hello 1');
    trouble.isOn = true;
    expect((await get({ authorization: 'yes' })).status).toBe(500);
  },
);
