import { describe, expect, test } from 'vitest';
import {
  AsyncMiddlewarePipeline,
  Callbacks,
  CommonEvents,
  InterruptibleProcessor,
  MiddlewarePipeline,
  MiddlewareProcessor,
  named,
  pipe,
  Pipeline,
  Result,
  run,
  runAsync,
} from '../../runtime/node/index.js';
import { Chain, IO, Length, Whitespace } from '../../runtime/node/links.js';
import { record } from '../../runtime/node/tracing.js';
import { lazyQuery } from './outcomes.js';

/** The spans of `work` as an indented list. What it throws is left to show in them. */
async function outline(work) {
  const { spans } = await record(async () => {
    try {
      await work();
    } catch {
      // The spans tell.
    }
  });
  const depths = new Map([[null, -1]]);
  const lines = spans.map(({ id, parent, kind, name, attempt, outcome, status, reason }) => {
    depths.set(id, depths.get(parent) + 1);
    const words = [
      kind,
      name,
      attempt > 1 && `#${attempt}`,
      outcome !== 'ok' && outcome,
      status,
      reason && `(${reason})`,
    ];
    return '  '.repeat(depths.get(id)) + words.filter(Boolean).join(' ');
  });
  return lines;
}

const pass = (name) => named(name, () => {});
const same = (name) => named(name, (payload) => payload);
const onward = (name) => named(name, (payload, next) => next(payload));
const throwing = named('boom', () => {
  throw new Error('boom');
});

describe('events', () => {
  test('a veto skips the rest, and says which step and policy key decided', async () => {
    const source = { callbacks: new Callbacks() };
    source.callbacks.add(
      'save',
      'pre',
      function limitPrice() {
        return Result.fail('too_high');
      },
      { once: true },
    );
    source.callbacks.add('save', 'pre', () => {});
    const why = '(`limitPrice` failed with `too_high`, and `jumpOnFailure` is off)';
    expect(
      await outline(() =>
        run(source, 'save', 1, {
          before() {},
          mid: pass('store'),
          ok: pass('never'),
          failed: [pass('log'), () => {}],
        }),
      ),
    ).toEqual([
      `run save failed too_high ${why}`,
      '  phase before',
      '    hook before[0]',
      '  phase pre failed too_high',
      '    callback limitPrice failed too_high',
      `    callback pre[1] skipped ${why}`,
      `  phase mid skipped ${why}`,
      `    hook store skipped ${why}`,
      '  phase failed',
      '    hook log',
      '    hook failed[1]',
    ]);
  });

  test('each attempt is a span, with the again hooks between and chains of its own inside', async () => {
    async function charge(_data, _phase, { attempt }) {
      await Promise.resolve();
      return attempt === 1 ? Result.again('busy') : void pipe(same('round')).process(1);
    }
    expect(
      await outline(() =>
        runAsync(null, 'pay', 1, { mid: charge, again: pass('note') }, { againDelay: 1 }),
      ),
    ).toEqual([
      'run pay',
      '  phase mid',
      '    hook charge again busy',
      '    phase again',
      '      hook note',
      '    hook charge #2',
      '      pipeline pipeline',
      '        stage round',
    ]);
  });

  test.each([
    [
      () => Result.done(),
      {},
      'run save (`step` set the done flag, and `keepRunningOnDone` is off)',
    ],
    [
      () => Result.incomplete('some'),
      { markIncompleteAsFailed: false },
      'run save incomplete some (`step` was incomplete with `some`, and `jumpOnIncomplete` is off)',
    ],
    [
      () => Result.again(),
      {},
      'run save failed again_limit (`step` failed with `again_limit` with no retries left (`againLimit` is 1), and `jumpOnFailure` is off)',
    ],
    [() => Result.fail('no'), { jumpOnFailure: true }, 'run save failed no'],
    [() => false, {}, 'run save threw (`step` threw)'],
    [() => {}, { signal: AbortSignal.abort() }, 'run save threw (the `signal` was aborted)'],
  ])('%# gives its reason', async (step, policy, line) => {
    const [first] = await outline(() =>
      run(null, 'save', 1, { before: named('step', step), mid() {} }, policy),
    );
    expect(first).toBe(line);
  });

  test('after a throw, the rest is skipped and finally runs', async () => {
    expect(
      await outline(() =>
        run(null, 'save', 1, {
          mid: throwing,
          after: pass('mail'),
          finally: [named('leak', () => Promise.resolve()), pass('close')],
        }),
      ),
    ).toEqual([
      'run save threw (`boom` threw)',
      '  phase mid threw',
      '    hook boom threw',
      '  phase after skipped (`boom` threw)',
      '    hook mail skipped (`boom` threw)',
      '  phase finally threw',
      '    hook leak threw',
      '    hook close',
    ]);
  });

  const hang = named('hang', () => new Promise(() => {}));
  const late = 'timed out (`stepTimeout` is 1 ms)';
  const spent = 'with no retries left (`againLimit` is 1)';

  test.each([
    [
      throwing,
      { againOnThrow: true },
      `\`boom\` threw ${spent}`,
      ['boom again threw', 'boom #2 threw'],
    ],
    [hang, { stepTimeout: 1 }, `\`hang\` ${late}`, [`hang threw (${late})`]],
    [
      hang,
      { stepTimeout: 1, againOnThrow: true },
      `\`hang\` ${late} ${spent}`,
      [`hang again threw (${late})`, `hang #2 threw (${late})`],
    ],
    [throwing, { againOnThrow: throwing }, 'the `againOnThrow` test threw', ['boom threw']],
  ])(
    '%#: an attempt that throws or times out says so, and keeps its error',
    async (step, policy, reason, attempts) => {
      const work = () => runAsync(null, 'pay', 1, step, policy).catch(() => {});
      expect(await outline(work)).toEqual([
        `run pay threw (${reason})`,
        '  phase mid threw',
        ...attempts.map((line) => `    hook ${line}`),
      ]);
      const { spans } = await record(work);
      const name = step === hang ? 'TimeoutError' : 'Error';
      expect(spans.slice(2).map(({ error }) => error.name)).toEqual(attempts.map(() => name));
    },
  );

  test('misuse is a run that threw, and a ready-made hook has its name', async () => {
    expect(await outline(() => run(null, 'save', 1, { befor() {} }))).toEqual(['run save threw']);
    expect(await outline(() => run({}, 'set', ...CommonEvents.setter({ a: 1 })))).toContain(
      '    hook setter',
    );
  });
});

describe('pipelines', () => {
  test('a nested pipeline is the child of its stage, and a rejection skips the rest', async () => {
    const inner = new Pipeline({ name: 'inner', stages: [async (count) => count] });
    expect(
      await outline(() =>
        pipe(
          inner,
          class Tax {
            handle() {}
          },
          throwing,
          same('format'),
        ).process(1),
      ),
    ).toEqual([
      'pipeline pipeline threw (`boom` threw)',
      '  stage inner',
      '    pipeline inner',
      '      stage stage[0]',
      '  stage Tax',
      '  stage boom threw',
      '  stage format skipped (`boom` threw)',
    ]);
  });

  test.each([
    [
      new InterruptibleProcessor(() => false),
      "`one` gave an output that failed the processor's check",
    ],
    [
      { process: (payload, [first]) => first(payload) },
      '`one` was the last that the processor called',
    ],
  ])('steps are traced under %o', async (processor, why) => {
    expect(
      await outline(() =>
        pipe(
          named('one', async () => 1),
          same('two'),
        )
          .withProcessor(processor)
          .process(1),
      ),
    ).toEqual([`pipeline pipeline (${why})`, '  stage one', `  stage two skipped (${why})`]);
  });

  test('a lazy query is run once, under any processor', async () => {
    const queries = [lazyQuery(1), lazyQuery(2)];
    const processor = { process: async (payload, [first]) => first(payload) };
    await outline(() =>
      Promise.all([
        pipe(() => queries[0]).process(),
        pipe(() => queries[1])
          .withProcessor(processor)
          .process(),
      ]),
    );
    expect(queries.map((query) => query.runs)).toEqual([1, 1]);
  });

  test('overlapping runs interleave as they do untraced', async () => {
    const interleaving = async () => {
      const log = [];
      const note = async (id) => void log.push(id);
      const step = async (id) => (log.push(id), id);
      const ticks = async () => {
        for (let tick = 0; tick < 9; tick++) await note('tick');
      };
      await Promise.all([
        pipe(step, pipe(step), step).process('a').then(note),
        runAsync(null, 'b', 'b', [note, note]).then(() => note('B')),
        ticks(),
      ]);
      return log;
    };
    expect((await record(interleaving)).value).toEqual(await interleaving());
  });

  test("a stream's span lasts until it is closed, and holds the chains that start in it", async () => {
    function* count() {
      for (let next = 1; ; next++) yield next;
    }
    async function* audit(counts) {
      for (const next of counts) yield (await runAsync(null, 'audit', next)).data;
    }
    const streams = pipe(count, audit);
    expect(await outline(() => streams.process().next())).toEqual([
      'pipeline pipeline unfinished',
      '  stage count unfinished',
      '  stage audit unfinished',
      '    run audit',
    ]);
    expect(
      await outline(async () => {
        for await (const next of streams.process()) if (next === 2) break;
      }),
    ).toEqual([
      'pipeline pipeline',
      '  stage count',
      '  stage audit',
      '    run audit',
      '    run audit',
    ]);
  });

  test('a stream stays the same object, and one that throws says so', async () => {
    const stream = (function* () {
      yield throwing();
    })();
    expect(record(() => pipe(() => stream).process()).value).toBe(stream);
    expect(
      await outline(() => [
        ...pipe(function* read() {
          yield throwing();
        }).process(),
      ]),
    ).toEqual(['pipeline pipeline threw', '  stage read threw']);
  });
});

describe.each([MiddlewarePipeline, AsyncMiddlewarePipeline])('%o', (Kind) => {
  test('middleware nests, a second next is a second attempt, and the list goes on inside a nested one', async () => {
    const twice = named('twice', (payload, next) => (next(payload), next(payload)));
    const inner = new Kind({ name: 'inner', stages: [onward('auth')] });
    expect(
      await outline(() =>
        new Kind()
          .pipe(inner, twice, 'log:info')
          .withContainer({ get: () => onward('') })
          .process(1, function save() {}),
      ),
    ).toEqual([
      'pipeline pipeline',
      '  middleware inner',
      '    pipeline inner',
      '      middleware auth',
      '        middleware twice',
      '          middleware log:info',
      '            stage save',
      '          middleware log:info #2',
      '            stage save #2',
    ]);
  });

  test('an early exit skips the rest', async () => {
    expect(
      await outline(() =>
        new Kind().pipe(onward('log'), same('cache'), onward('load')).process(1, () => {}),
      ),
    ).toEqual([
      'pipeline pipeline (`cache` did not call `next`)',
      '  middleware log',
      '    middleware cache',
      '  middleware load skipped (`cache` did not call `next`)',
      '  stage destination skipped (`cache` did not call `next`)',
    ]);
  });

  test.each([undefined, MiddlewareProcessor])(
    '1,000 deep works while traced, under %o',
    async (processor) => {
      const stages = Array(1000).fill(
        class {
          handle(count, next) {
            return next(count + 1);
          }
        },
      );
      const { value, spans } = await record(async () => new Kind({ stages, processor }).process(0));
      expect([value, spans.length]).toEqual([1000, 1001]);
    },
  );
});

test('links are traced, and a break skips the rest of its chain', async () => {
  const stop = named('stop', { execute: (io) => io, breaks: () => true });
  const chain = new Chain()
    .add(new Chain().add(stop).add(new Whitespace()))
    .add(new Length())
    .add(new Length());
  expect(await outline(() => chain.execute(new IO('a')))).toEqual([
    'chain chain threw (`Length` threw)',
    '  link Chain',
    '    chain chain (`stop` broke the chain)',
    '      link stop',
    '      link Whitespace skipped (`stop` broke the chain)',
    '  link Length',
    '  link Length threw',
  ]);
});
