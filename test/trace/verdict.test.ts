import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  label,
  MiddlewarePipeline,
  named,
  Pipeline,
  Result,
  run,
  runAsync,
} from '../../runtime/node/index.js';
import { chainVerdicts } from '../../trace/analysis/verdict.js';
import {
  explainRun,
  failedFirst,
  locationFigures,
  placeToLook,
  runCounts,
  runSummary,
  stepStatistics,
  TraceReader,
  verdictOf,
} from '../../trace/index.js';
import { failed, request, runs, threw } from './requests.js';
import { placeOrders } from './shop.js';
import { nested, read, spanNamed, written } from './traces.js';

const step = (name, work) => named(name, work);
const throwing = (name, thrown) =>
  step(name, () => {
    throw thrown;
  });
const decline = () =>
  run(
    null,
    'checkout',
    {},
    step('charge', () => Result.fail('declined')),
  );
const price = (thrown = new TypeError('no coupon')) =>
  new Pipeline({ name: 'pricing', stages: [throwing('coupon', thrown)] }).process(1);
const catching = (name, then = (_error, _again) => {}) =>
  step(name, (payload, next) => {
    try {
      return next(payload);
    } catch (error) {
      return then(error, () => next(payload));
    }
  });
const http =
  (...steps) =>
  () =>
    new MiddlewarePipeline({ name: 'http' }).pipe(...steps).process(1);
const passing = step('log', (payload, next) => next(payload));
const rethrow = (cause) => {
  throw new Error('cannot price', { cause });
};

/** A function that does `first` once, and nothing after that. */
function once(first) {
  let calls = 0;
  return (...args) => (calls++ === 0 ? first(...args) : undefined);
}

const retriedByPolicy = () =>
  run(
    null,
    'pay',
    {},
    step(
      'try',
      once(() => decline().ok || Result.again()),
    ),
  );
const retriedByMiddleware = () =>
  http(
    catching('retry', (_, again) => again()),
    step(
      'route',
      once(() => price()),
    ),
  )();

/** The verdict, the row's cause and the sentence, with times taken out. */
function told(trace, isLive = false) {
  const { verdict, cause } = runSummary(trace, 0, isLive);
  return [verdict, cause, explainRun(trace, 0, isLive).text.replace(/ in [\d.]+ .?s\b/, '')];
}

describe('a run of the library', () => {
  test.each<[string, () => unknown, unknown[]]>([
    [
      'fails with a chain inside it, though it ended ok',
      http(passing, step('route', decline)),
      [
        'failed',
        'checkout failed: declined',
        '`charge` (mid hook of `checkout`) failed with `declined`; `http` still ended ok.',
      ],
    ],
    [
      'leads with the step that threw, and says who caught it',
      http(
        catching('handleErrors'),
        passing,
        step('route', () => price()),
      ),
      [
        'threw',
        'coupon threw TypeError: no coupon',
        '`coupon` (stage of `pricing`) threw `TypeError: no coupon`; `handleErrors` caught it, and `http` still ended ok.',
      ],
    ],
    [
      'tells of a throw that its own middleware caught',
      http(catching('handleErrors'), passing, throwing('route', new Error('gone'))),
      ['ok', undefined, '`route` (middleware) threw `Error: gone`; `handleErrors` caught it.'],
    ],
    [
      'follows an error that was wrapped on its way up',
      http(
        catching('explain', rethrow),
        step('route', () => price()),
      ),
      [
        'threw',
        'coupon threw TypeError: no coupon',
        '`coupon` (stage of `pricing`) threw `TypeError: no coupon`; `explain` threw `Error: cannot price` in its place; no step of `http` caught it.',
      ],
    ],
    [
      'leads with the failure that a hook passed on',
      () => run(null, 'order', {}, step('pay', decline)),
      [
        'failed',
        'checkout failed: declined',
        '`charge` (mid hook of `checkout`) failed with `declined`; then `pay` (mid hook) failed with `declined`.',
      ],
    ],
    [
      'does not blame a harmless failure for a later bug',
      () =>
        run(
          null,
          'order',
          {},
          step('pay', () => decline() && rethrow(undefined)),
        ),
      ['threw', 'pay threw Error: cannot price', '`pay` (mid hook) threw `Error: cannot price`.'],
    ],
    [
      "names an error's deepest cause, with its code",
      () =>
        price(
          new TypeError('fetch failed', {
            cause: new AggregateError([
              Object.assign(new Error('refused'), { code: 'ECONNREFUSED' }),
            ]),
          }),
        ),
      [
        'threw',
        'coupon threw Error [ECONNREFUSED]: refused',
        '`coupon` (stage) threw `TypeError: fetch failed`, caused by `Error [ECONNREFUSED]: refused`.',
      ],
    ],
    [
      'is ok when a retry made the failure good',
      retriedByPolicy,
      ['ok', undefined, '`pay` ran to the end, after 1 retry.'],
    ],
    [
      'is ok when a middleware called `next` again',
      retriedByMiddleware,
      [
        'ok',
        undefined,
        '`http` ran to the end, after 1 retry: `route` threw `TypeError: no coupon`.',
      ],
    ],
    [
      'tells of a throw that was retried',
      () =>
        run(null, 'pay', {}, step('charge', once(rethrow.bind(null, undefined))), {
          againOnThrow: true,
        }),
      [
        'ok',
        undefined,
        '`pay` ran to the end, after 1 retry: `charge` threw `Error: cannot price`.',
      ],
    ],
    [
      'says that a throw had no retries left',
      () => run(null, 'pay', {}, throwing('charge', new Error('down')), { againOnThrow: true }),
      [
        'threw',
        'charge threw Error: down',
        '`charge` (mid hook, attempt 2) threw `Error: down` and had no retries left (`againLimit` is 1).',
      ],
    ],
    [
      'says that a step timed out',
      () =>
        runAsync(
          null,
          'pay',
          {},
          step('charge', () => sleep(200, undefined, { ref: false })),
          { stepTimeout: 1 },
        ),
      ['threw', 'charge timed out', '`charge` (mid hook) timed out (`stepTimeout` is 1 ms).'],
    ],
  ])('%s', async (_, work, expected) => {
    expect(told(read(await written(work)))).toEqual(expected);
  });

  test('goes by its label', async () => {
    const trace = read(await written(() => run(null, 'pay', {}, () => label('pays by card'))));
    expect(runSummary(trace, 0)).toMatchObject({ title: 'pays by card', note: 'pay' });
  });
});

describe('a request', () => {
  const by = (stoppedBy, reason?) => ({ stoppedBy, reason });
  const skipped = (name) => [name, { outcome: 'skipped' }];
  const checkout = [
    'checkout',
    failed('declined'),
    [['charge', failed('declined'), [], 'hook']],
    'run',
  ];
  const list = (steps, ending = {}) => ['http', ending, steps, 'pipeline'];

  test.each<[unknown[], unknown[]]>([
    [
      request(200, [['show']], by(2, '`show` answered')),
      ['ok', undefined, '`show` answered `200`.'],
    ],
    [
      request(201, [list([['route']])]),
      ['ok', undefined, '`GET /orders/7` was answered with `201`.'],
    ],
    [
      request(401, [['auth'], skipped('show')], by(2, '`auth` answered')),
      ['failed', 'auth answered', '`auth` (middleware) answered `401`; `show` was skipped.'],
    ],
    [
      request(401, [
        list([['log', {}, [['auth']]], skipped('show')], by(4, '`auth` did not call `next`')),
      ]),
      [
        'failed',
        'ended at auth',
        '`auth` (middleware of `http`) did not call `next`, and the answer was `401`.',
      ],
    ],
    [
      request(422, [['place', {}, [checkout]]], by(2, '`place` answered')),
      [
        'failed',
        'checkout failed: declined',
        '`charge` (hook of `checkout`) failed with `declined`; `place` answered `422`.',
      ],
    ],
    [
      request(
        500,
        [['load', threw('gone')], ['onError']],
        by(3, '`load` threw, and `onError` caught it and answered'),
      ),
      [
        'failed',
        'load threw Error: gone',
        '`load` (middleware) threw `Error: gone`; `onError` caught it and answered `500`.',
      ],
    ],
    [
      request(
        500,
        [['send', {}, [['recover', {}, [['log', threw('gone'), [['load', threw('gone')]]]]]]]],
        by(2, '`load` threw, `recover` caught it, and `send` answered'),
      ),
      [
        'failed',
        'load threw Error: gone',
        '`load` (middleware) threw `Error: gone`; `recover` caught it, and `send` answered `500`.',
      ],
    ],
    [
      request(500, [['load', threw('gone')]], by(2, '`load` threw, and no step caught it')),
      [
        'failed',
        'load threw Error: gone',
        '`load` (middleware) threw `Error: gone`; no step caught it, so the answer was `500`.',
      ],
    ],
    [
      request(
        200,
        [['load', threw('gone')], ['fallBack']],
        by(3, '`load` threw, and `fallBack` caught it and answered'),
      ),
      ['ok', undefined, '`load` threw, and `fallBack` caught it and answered `200`.'],
    ],
    [
      request(400, [['auth', {}, [], 'hook']], {
        error: threw('no body').error,
        reason: 'the framework threw, and no step caught it',
      }),
      [
        'failed',
        'threw Error: no body',
        'The framework threw `Error: no body`; no step caught it, so the answer was `400`.',
      ],
    ],
    [
      request(404, [['log']], { reason: 'no step answered' }),
      ['failed', 'no step answered', 'No step answered, so the answer was `404`.'],
    ],
    [
      request(404, [['audit']], by(2, '`audit` did not wait for `next`')),
      [
        'failed',
        'ended at audit',
        '`audit` (middleware) did not wait for `next`, so the answer was `404`.',
      ],
    ],
    [request(403, [['guard']]), ['failed', undefined, 'The answer was `403`.']],
    [
      request(
        'closed',
        [['auth'], ['audit', null]],
        by(3, '`audit` had neither called `next` nor answered'),
      ),
      [
        'incomplete',
        'no answer from audit',
        '`audit` (middleware) had neither called `next` nor answered when the connection closed.',
      ],
    ],
    [
      request(null, [['auth'], ['audit', null]]),
      [
        'unfinished',
        'waiting in audit',
        '`audit` (middleware) has neither called `next` nor answered.',
      ],
    ],
    [
      request(null, [['place', null, [['checkout', null, [['charge', null, [], 'hook']], 'run']]]]),
      ['unfinished', 'waiting in charge', '`charge` (hook of `checkout`) is running.'],
    ],
    [
      request(null, [['load', threw('gone')]]),
      [
        'unfinished',
        'load threw Error: gone',
        '`load` (middleware) threw `Error: gone`; nothing has answered.',
      ],
    ],
    [
      request(200, [
        ['pay', {}, [['INSERT orders', failed('deadlock'), [], 'external']], 'external'],
      ]),
      [
        'failed',
        'INSERT orders failed: deadlock',
        '`INSERT orders` failed with `deadlock`; the answer was `200`.',
      ],
    ],
  ])('tells its story: %#', (root, expected) => {
    expect(told(runs(root), true)).toEqual(expected);
  });
});

test('a trace that is read line by line has, at each, the verdicts of one judged afresh', async () => {
  const text = await written(async () => {
    retriedByPolicy();
    retriedByMiddleware();
    http(passing, step('route', decline))();
    await placeOrders();
  });
  const reader = new TraceReader();
  const { trace } = reader;
  for (const line of text.split(/^/m)) {
    reader.write('a', Buffer.from(line));
    const afresh = trace.roots.map(chainVerdicts(trace));
    expect(trace.roots.map((root) => verdictOf(trace, root))).toEqual(afresh);
    expect(runCounts(trace).failed).toBe(afresh.filter((one) => /failed|threw/.test(one)).length);
  }
  expect(runCounts(trace)).toEqual({
    runs: 6,
    failed: 3,
    byVerdict: { ok: 3, failed: 2, threw: 1, incomplete: 0, unfinished: 0 },
  });
});

test('lenses go by the verdict, and statistics take no retry for a failure', async () => {
  const routed = read(await written(http(passing, step('route', decline))));
  const lens = locationFigures(routed).find(({ chain }) => chain?.latest === 0);
  expect(lens!.chain).toMatchObject({ runs: 1, failed: 1 });
  for (const work of [retriedByPolicy, retriedByMiddleware]) {
    const retried = stepStatistics(read(await written(work))).find(({ retries }) => retries > 0);
    expect(retried).toMatchObject({ calls: 2, retries: 1, failures: 0 });
  }
});

test("a framework's step has the figures of the requests that it ran in", () => {
  const auth = (ending = {}) => ['auth', ending, [], 'middleware', { loc: 1 }];
  const trace = runs(
    request(200, [auth(), auth()]),
    request(401, [auth()]),
    request(500, [auth({ outcome: 'skipped' })]),
  );
  expect(locationFigures(trace)).toMatchObject([{ chain: { runs: 2, failed: 1, p95: 5 } }]);
});

test('of the steps that a throw passed through, one failed first, at the line that threw', () => {
  const stack =
    'Error: gone\n    at get (/app/node_modules/db/get.js:1:1)\n    at load (/app/orders.js:9:3)';
  const thrown = threw('gone', { stack });
  const trace = runs(request(500, [['log', thrown, [['load', thrown]]]]));
  expect([0, 1, 2].filter((span) => failedFirst(trace, span))).toEqual([spanNamed(trace, 'load')]);
  expect(placeToLook(trace, 2)).toEqual({ file: '/app/orders.js', line: 9, column: 3 });
});

test('the root cause is found 20,000 spans down', () => {
  const trace = read(nested(20_000));
  expect(trace.depth(explainRun(trace, 0).culprit)).toBe(19_999);
});

test('any tree of spans, however senseless, gets a row and a sentence that point into it', () => {
  const ending = fc.record({
    outcome: fc.constantFrom('ok', 'failed', 'incomplete', 'again', 'threw', 'skipped'),
    status: fc.constantFrom(undefined, '200', '500', 'no'),
    error: fc.constantFrom(undefined, threw('a').error, threw('b').error),
    reason: fc.constantFrom(undefined, '', '`a` answered', '`a` threw, and no step caught it'),
    policy: fc.constantFrom(undefined, 'stepTimeout', 'againLimit'),
    stoppedBy: fc.nat(12),
  });
  const { tree } = fc.letrec((tie) => ({
    tree: fc.tuple(
      fc.constantFrom('a', 'b'),
      fc.option(ending),
      fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie('tree'), { maxLength: 3 })),
      fc.constantFrom('request', 'run', 'pipeline', 'phase', 'hook', 'middleware', 'external'),
      fc.record({ attempt: fc.constantFrom(1, 1, 2) }),
    ),
  }));
  const check = (root) => {
    const trace = runs(root);
    const { text, culprit } = explainRun(trace, 0, true);
    expect(`${text} ${runSummary(trace, 0).cause ?? ''}`).not.toMatch(/undefined|NaN|``/);
    expect(culprit).toBeLessThan(trace.size);
    expect(verdictOf(trace, 0)).toBe(chainVerdicts(trace)(0));
  };
  fc.assert(fc.property(tree, check), { seed: 10, numRuns: 500 });
});
