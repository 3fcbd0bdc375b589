import { getEventListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Callbacks, named, Result, run, runAsync } from '../../runtime/index.js';
import { expectMisuse, lazyQuery, thrownBy } from './outcomes.js';

afterEach(() => vi.useRealTimers());

/** Throws the number of each of its first attempts. */
const throwing = (times) =>
  vi.fn((_data, _phase, { attempt }) => {
    if (attempt <= times) throw attempt;
  });
const hanging = () => vi.fn(() => new Promise(() => {}));

describe('finally', () => {
  test.each([true, false])(
    'is told of a throw, and gets the last good data, with ignoreFailedDataOnJump %s',
    (ignoreFailedDataOnJump) => {
      const last = vi.fn();
      const hooks = { before: () => Result.ok('good'), mid: throwing(1), finally: last };
      expect(thrownBy(() => run(null, 'save', 0, hooks, { ignoreFailedDataOnJump }))).toBe(1);
      const [data, , , result] = last.mock.calls[0];
      expect([data, result]).toEqual(['good', Result.fail('threw', 1)]);
    },
  );

  test('is told of an abort', () => {
    const last = vi.fn();
    const signal = AbortSignal.abort('enough');
    thrownBy(() => run(null, 'save', 0, { mid() {}, finally: last }, { signal }));
    expect(last.mock.calls[0][3]).toEqual(Result.fail('threw', 'enough'));
  });
});

describe('againOnThrow', () => {
  test('retries a hook or a callback, and shows the again hooks what was thrown', () => {
    const source = { callbacks: new Callbacks() };
    source.callbacks.add('pay', 'pre', throwing(1));
    const again = vi.fn();
    const result = run(
      source,
      'pay',
      'data',
      { mid: throwing(2), again },
      { againOnThrow: true, againLimit: 2 },
    );
    expect(result).toEqual(Result.ok('data'));
    expect(again.mock.calls.map((call) => call[3])).toEqual(
      [1, 1, 2].map((thrown) => Result.again('threw', thrown)),
    );
  });

  test('throws the last value past the limit, and what fails the test at once', () => {
    const thrownWith = (againOnThrow) =>
      thrownBy(() => run(null, 'pay', 0, throwing(9), { againOnThrow, againLimit: 4 }));
    expect([true, (thrown) => thrown < 3, false].map(thrownWith)).toEqual([5, 3, 1]);
  });

  test('never retries misuse, an abort or a closing hook', async () => {
    const controller = new AbortController();
    const policy = { againOnThrow: true, signal: controller.signal };
    const misusing = vi.fn(() => run(null, 'inner', 0, { befor() {} }));
    const closing = throwing(1);
    const aborted = vi.fn(
      (_data, _phase, { signal }) => (controller.abort(), sleep(9, 0, { signal })),
    );
    expectMisuse(() => run(null, 'pay', 0, misusing, policy), 'unknown-hook-key');
    expect(thrownBy(() => run(null, 'pay', 0, { ok: closing }, policy))).toBe(1);
    await expect(runAsync(null, 'pay', 0, aborted, policy)).rejects.toMatchObject({
      name: 'AbortError',
    });
    for (const hook of [misusing, closing, aborted]) expect(hook).toHaveBeenCalledOnce();
  });

  test('refuses a test that answers with a promise', () => {
    expectMisuse(
      () => run(null, 'pay', 0, throwing(1), { againOnThrow: async () => false }),
      'invalid-policy',
      'promise',
    );
  });
});

describe('stepTimeout', () => {
  test('aborts the attempt, counts as its throw, and ignores what it does later', async () => {
    vi.useFakeTimers();
    let signal;
    const late = (_data, _phase, executor) => {
      signal = executor.signal;
      return new Promise((_resolve, reject) =>
        signal.addEventListener('abort', () => reject(new Error('late'))),
      );
    };
    const [after, last] = [vi.fn(), vi.fn()];
    const outcome = runAsync(
      null,
      'pay',
      0,
      { mid: named('charge', late), after, finally: last },
      { stepTimeout: 50 },
    ).catch((thrown) => thrown);
    await vi.advanceTimersByTimeAsync(49);
    expect(signal.aborted).toBe(false);
    await vi.advanceTimersByTimeAsync(1);
    const thrown = await outcome;
    expect(thrown).toBe(signal.reason);
    expect(thrown).toMatchObject({
      name: 'TimeoutError',
      message: expect.stringMatching(/'pay': charge .* 50 ms/),
    });
    expect(after).not.toHaveBeenCalled();
    expect(last.mock.calls[0][3].data).toBe(thrown);
  });

  test('gives each attempt its own time and signal, and leaves no timer', async () => {
    vi.useFakeTimers();
    const signals = [];
    const slowAtFirst = (_data, _phase, { attempt, signal }) => {
      signals.push(signal);
      return new Promise((resolve) =>
        setTimeout(resolve, attempt < 3 ? 60 : 40, Result.ok(attempt)),
      );
    };
    const running = runAsync(null, 'pay', 0, [slowAtFirst, () => {}, throwing(1)], {
      stepTimeout: 50,
      againOnThrow: true,
      againLimit: 2,
    });
    await vi.advanceTimersByTimeAsync(140);
    expect((await running).data).toBe(3);
    expect([signals.map(({ aborted }) => aborted), vi.getTimerCount()]).toEqual([
      [true, true, false],
      0,
    ]);
  });

  test('holds for a closing hook, but not for finally, and Infinity lifts it', async () => {
    const slow = () => sleep(10);
    await expect(
      runAsync(null, 'pay', 0, { ok: hanging() }, { stepTimeout: 1 }),
    ).rejects.toMatchObject({ name: 'TimeoutError' });
    expect((await runAsync(null, 'pay', 0, { finally: slow }, { stepTimeout: 1 })).ok).toBe(true);
    const source = { getEventPolicy: () => ({ stepTimeout: 1 }) };
    expect((await runAsync(source, 'pay', 0, slow, { stepTimeout: Infinity })).ok).toBe(true);
  });

  test("an attempt's signal follows the run's until the run ends", async () => {
    const controller = new AbortController();
    const query = lazyQuery(true);
    let opened;
    const hooks = [
      (_data, _phase, { signal }) => ((opened = signal), query),
      () => controller.abort('enough'),
    ];
    await runAsync(null, 'read', 0, hooks, { stepTimeout: 1000, signal: controller.signal });
    expect([opened.reason, query.runs, getEventListeners(controller.signal, 'abort')]).toEqual([
      'enough',
      1,
      [],
    ]);
  });
});

describe('a signal', () => {
  test.each([
    ['asks', () => Result.again()],
    ['throws', throwing(Infinity)],
  ])('on a timer ends a step that %s for ever with no delay', async (_title, hook) => {
    const policy = { againLimit: Infinity, againOnThrow: true, signal: AbortSignal.timeout(20) };
    await expect(runAsync(null, 'poll', 0, hook, policy)).rejects.toMatchObject({
      name: 'TimeoutError',
    });
  });

  test('is not needed for retries with no delay to pass under fake timers', async () => {
    vi.useFakeTimers();
    expect(
      (
        await runAsync(
          null,
          'poll',
          0,
          (_data, _phase, { attempt }) => attempt > 2500 || Result.again(),
          { againLimit: Infinity },
        )
      ).ok,
    ).toBe(true);
  });

  test('that aborts during the last hook leaves the result as it is', async () => {
    const controller = new AbortController();
    expect(
      (
        await runAsync(null, 'save', 0, async () => controller.abort(), {
          signal: controller.signal,
        })
      ).ok,
    ).toBe(true);
  });

  test('has one listener however many runs wait on it', async () => {
    const controller = new AbortController();
    const policy = { againDelay: 9000, stepTimeout: 9000, signal: controller.signal };
    const runs = Array.from({ length: 20 }, () =>
      runAsync(null, 'pay', 0, () => Result.again(), policy).catch((thrown) => thrown),
    );
    expect(getEventListeners(controller.signal, 'abort')).toHaveLength(1);
    controller.abort('enough');
    expect(new Set(await Promise.all(runs))).toEqual(new Set(['enough']));
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
  });
});
