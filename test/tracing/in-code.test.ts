import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pipe, Result, run, runAsync } from '../../runtime/node/index.js';
import { record, subscribe } from '../../runtime/node/tracing.js';
import { tracing } from '../../runtime/tracing/tracer-switch.js';
import { program, UNTRACED } from './project.js';
import { parseTrace, paths } from './trace-files.js';

const names = (spans) => spans.map((span) => span.name);

function listen(options?) {
  const lines: string[] = [];
  const stop = subscribe((line) => lines.push(`${JSON.stringify(line)}\n`), options);
  onTestFinished(stop);
  return { stop, trace: () => parseTrace(lines.join('')) };
}

describe('record', () => {
  test('gives the value and the spans, and turns tracing off again', () => {
    const { value, spans } = record(() => run(null, 'save', {}, () => Result.fail('no')));
    expect(value.status).toBe('no');
    expect(spans.at(-1)).toEqual({
      id: expect.any(String),
      parent: spans[1].id,
      kind: 'hook',
      name: 'mid[0]',
      start: expect.any(Number),
      duration: expect.any(Number),
      outcome: 'failed',
      status: 'no',
      attempt: 1,
      location: {
        file: import.meta.filename,
        line: expect.any(Number),
        column: expect.any(Number),
      },
    });
    expect(tracing.probes).toBeUndefined();
  });

  test('throws and rejects as its function does', async () => {
    const boom = new Error('boom');
    expect(() =>
      record(() => {
        throw boom;
      }),
    ).toThrow(boom);
    await expect(record(() => Promise.reject(boom))).rejects.toBe(boom);
    expect(tracing.probes).toBeUndefined();
  });

  test('follows a lazy thenable, whose then is called once', async () => {
    const lazy = { then: (resolve) => resolve(run(null, 'query', 5).data) };
    expect(await record(() => lazy)).toMatchObject({ value: 5, spans: [{ name: 'query' }] });
  });

  test('overlapping calls see only their own spans', async () => {
    const work = async (name: string) => {
      await nextTurn();
      await runAsync(null, name, {}, async function hook() {
        await nextTurn();
        run(null, `in ${name}`, {});
      });
    };
    const [one, two] = await Promise.all([
      record(() => work('a')),
      record(() => work('b')),
      work('c'),
    ]);
    expect(paths(one.spans)).toEqual(['a', 'a > mid', 'a > mid > hook', 'a > mid > hook > in a']);
    expect(names(two.spans)).toEqual(['b', 'mid', 'hook', 'in b']);
  });

  test('one inside another has its own roots, and the outer sees all', () => {
    const outer = record(() =>
      pipe(function watch() {
        return record(() => run(null, 'inner', {})).spans;
      }).process(undefined),
    );
    expect(outer.value).toMatchObject([{ name: 'inner', parent: null }]);
    expect(paths(outer.spans).at(-1)).toBe('pipeline > watch > inner');
  });

  test('work that outlives it is unfinished, and stays so', async () => {
    const { value, spans } = record(() => [runAsync(null, 'slow', {}, () => nextTurn())]);
    await value[0];
    expect(spans).toMatchObject(Array(3).fill({ outcome: 'unfinished', duration: null }));
  });

  test('a chain in an async generator stage, or in a timer that a stage set, is its child', async () => {
    const { spans } = await record(async () => {
      const stream = pipe(
        function early(count: number) {
          setImmediate(() => run(null, 'late', {}));
          return count;
        },
        async function* source(count: number) {
          await nextTurn();
          yield run(null, 'read', count).data;
        },
      ).process(1);
      for await (const _ of stream) run(null, 'consume', {});
    });
    expect(paths(spans).slice(3)).toEqual([
      'pipeline > early > late',
      'pipeline > source > read',
      'consume',
    ]);
  });
});

describe('subscribe', () => {
  test('gives the lines of a trace file, until it is stopped', () => {
    const { stop, trace } = listen({ values: true });
    run(null, 'seen', { price: 1 });
    stop();
    stop();
    run(null, 'unseen', {});
    expect(trace().header).toMatchObject({ format: 'chaintrace', version: 1, pid: process.pid });
    expect(trace().spans).toMatchObject([{ name: 'seen', input: { price: 1 } }]);
    expect(tracing.probes).toBeUndefined();
  });

  test('each listener has its own selection, and a recording has none', () => {
    const all = listen();
    const some = listen({ filter: ['a.*'] });
    const none = listen({ sample: 0 });
    const { spans } = record(() => ['a.b', 'axb', 'c'].map((name) => run(null, name, {})));
    some.stop();
    none.stop();
    expect([spans, all.trace().spans, some.trace().spans].map(names)).toEqual([
      ['a.b', 'axb', 'c'],
      ['a.b', 'axb', 'c'],
      ['a.b'],
    ]);
    expect([some.trace().dropped, none.trace().dropped]).toEqual([{ filter: 2 }, { sampling: 3 }]);
  });

  test('one that joins in mid-run gets later chains as roots, and no stray ends', () => {
    listen();
    const late = pipe(() => {
      const listener = listen();
      run(null, 'inner', {});
      return listener;
    }).process(undefined);
    expect(late.trace().records.filter((line) => 'end' in line)).toHaveLength(1);
    expect(late.trace().spans).toMatchObject([{ name: 'inner', parent: null }]);
  });

  test("a listener's own chains are not traced, now or after an await", async () => {
    const { trace } = listen();
    onTestFinished(
      subscribe(async () => {
        run(null, 'log', {});
        await Promise.resolve();
        run(null, 'ship', {});
      }),
    );
    run(null, 'save', {});
    await nextTurn();
    expect(names(trace().spans)).toEqual(['save']);
  });

  test.each(['', 'async'])(
    'a listener that throws (%s) gives one warning, and the run goes on',
    async (form) => {
      const project = program(`
      import { subscribe } from 'chainscope/tracing';
      let calls = 0;
      subscribe(${form} () => { calls++; throw new Error('boom'); });
      console.log(run(null, 'save', {}).ok, calls);`);
      expect(await project.run(undefined, UNTRACED)).toMatchObject({
        code: 0,
        stdout: 'true 4\n',
        stderr: 'chainscope: a trace listener threw Error: boom. It stays subscribed.\n',
      });
    },
  );
});

test.each([
  [() => record(5 as never), 'record: got 5. Pass a function.'],
  [() => record(() => {}, { value: true } as never), "Did you mean 'values'?"],
  [() => subscribe(() => {}, { sample: 10 }), "got 10 as 'sample'. Pass a number from 0 to 1."],
  [() => subscribe(() => {}, { mask: 'ssn' as never }), 'Pass an array of keys.'],
])('misuse is named: %#', (misuse, message) => {
  expect(misuse).toThrow(message);
  expect(tracing.probes).toBeUndefined();
});
