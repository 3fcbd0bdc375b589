import { expect, test } from 'vitest';
import { AsyncMiddlewarePipeline, fromKoa, named, pipe } from '../../runtime/node/index.js';
import { record } from '../../runtime/node/tracing.js';

const list = (...stages) => new AsyncMiddlewarePipeline({ stages });

async function timing(context, next) {
  await next();
  context.timed = true;
}

test('the context goes on, and the result of the rest comes back', async () => {
  const context = { id: 1 };
  expect(await list(fromKoa(timing)).process(context, ({ id }) => id)).toBe(1);
  expect(context.timed).toBe(true);
});

test('what the middleware returns is its result, and what it catches stays caught', async () => {
  const catching = (_context, next) => next().catch(() => {});
  expect(await list(fromKoa(() => 'early')).process({}, () => 'late')).toBe('early');
  expect(await list(fromKoa(catching)).process({}, () => Promise.reject(1))).toBeUndefined();
  await expect(list(fromKoa(timing)).process({}, () => Promise.reject(1))).rejects.toBe(1);
});

test('it works under a name, from a container, and nowhere without a next', async () => {
  const container = new Map([['timing', fromKoa(timing)]]);
  const all = list(named('outer', fromKoa(timing)), fromKoa(named('inner', timing)), 'timing');
  expect(await all.withContainer(container).process({ id: 1 }, ({ id }) => id)).toBe(1);
  await expect(pipe(fromKoa(timing)).process({})).rejects.toMatchObject({
    code: 'invalid-argument',
  });
});

test("its span has the middleware's name and location, and holds the rest", async () => {
  const stages = [
    fromKoa(timing),
    named('outer', fromKoa(timing)),
    fromKoa(named('inner', timing)),
  ];
  const { spans } = await record(() => list(...stages).process({}));
  const [, plain] = (await record(() => list(timing).process({}))).spans;
  expect(plain.location.file).toContain('from-koa.test.ts');
  expect(spans.slice(1)).toMatchObject(
    ['timing', 'outer', 'inner'].map((name, index) => ({
      name,
      location: plain.location,
      parent: spans[index].id,
    })),
  );
});
