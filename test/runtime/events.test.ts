import { describe, expect, test, vi } from 'vitest';
import { ChainError, named, Phase, Result, run, runAsync } from '../../runtime/index.js';
import { expectMisuse, FALSY_PAYLOADS, lazyQuery, thrownBy } from './outcomes.js';

/** Runs a hook in every phase, and lists the phases that ran. `returns` gives what some return. */
function phasesOf(returns, policy?) {
  const ran = [];
  const hook = (_data, phase) => (ran.push(phase), returns[phase]);
  const hooks = Object.fromEntries(Object.values(Phase).map((phase) => [phase, hook]));
  const result = run(null, 'save', 1, hooks, policy);
  return { ran: ran.join(' '), result };
}

describe('Result', () => {
  test.each([
    [Result.ok(1), { ok: true, completed: true, data: 1 }],
    [Result.fail('no', 2), { ok: false, completed: true, status: 'no', data: 2 }],
    [Result.incomplete('some', 3), { ok: true, completed: false, status: 'some', data: 3 }],
    [Result.done(4), { ok: true, completed: true, done: true, data: 4 }],
    [Result.again('busy'), { ok: false, completed: true, again: true, status: 'busy' }],
    [
      Result.from(Result.fail('no', 5), { ok: true, status: undefined }),
      { ok: true, completed: true, data: 5 },
    ],
  ])('%o has its fields, and is frozen', (result, fields) => {
    expect({ ...result }).toEqual({ done: false, again: false, ...fields });
    expect(Object.isFrozen(result)).toBe(true);
    expect(result instanceof Result).toBe(true);
  });

  test('one made with no data keeps the last good data, and so does its copy', () => {
    const results = [
      Result.ok(),
      Result.done(),
      Result.fail('no'),
      Result.incomplete('some'),
      Result.from(Result.ok(), { done: true }),
    ];
    for (const result of results)
      expect(run(null, 'save', 1, [() => Result.ok(2), () => result]).data).toBe(2);
  });

  test.each(FALSY_PAYLOADS)('%o is ordinary data', (payload) => {
    expect(run(null, 'save', payload)).toMatchObject({ ok: true, data: payload });
    expect(run(null, 'save', 1, () => Result.ok(payload)).data).toBe(payload);
  });
});

describe('phases', () => {
  test.each([
    ['nothing', {}, 'before mid after ok finally'],
    ['true and null', { before: true, mid: null }, 'before mid after ok finally'],
    ['a failure', { before: Result.fail('no') }, 'before failed finally'],
    ['done', { mid: Result.done() }, 'before mid done ok finally'],
    ['incomplete', { mid: Result.incomplete('some') }, 'before mid incomplete failed finally'],
    [
      'a rescue',
      { mid: Result.incomplete('some'), incomplete: Result.done() },
      'before mid incomplete done ok finally',
    ],
    ['a late failure', { ok: Result.fail('late') }, 'before mid after ok failed finally'],
    ['a late rescue', { mid: Result.fail('no'), failed: Result.ok() }, 'before mid failed finally'],
    ['a late retry', { ok: Result.again() }, 'before mid after ok failed finally'],
  ])('after %s', (_title, returns, ran) => {
    expect(phasesOf(returns).ran).toBe(ran);
  });

  test.each([
    ['jumpOnFailure', true, Result.fail('no'), 'before mid after failed finally'],
    [
      'jumpOnIncomplete',
      true,
      Result.incomplete('some'),
      'before mid after incomplete failed finally',
    ],
    ['keepRunningOnDone', true, Result.done(), 'before mid after done ok finally'],
    ['markIncompleteAsFailed', false, Result.incomplete('some'), 'before incomplete ok finally'],
  ])('with %s: %s', (key, value, before, ran) => {
    expect(phasesOf({ before }, { [key]: value }).ran).toBe(ran);
  });

  test('a hook gets the data, its phase, the executor and the result, with the source as this', () => {
    const source = {};
    const { signal } = new AbortController();
    const hook = vi.fn();
    run(source, 'save', 1, hook, { signal });
    const policy = expect.objectContaining({ againLimit: 1, jumpOnFailure: false });
    expect(hook.mock.calls).toEqual([
      [1, 'mid', { source, event: 'save', policy, attempt: 1, signal }, Result.ok(1)],
    ]);
    expect(hook.mock.contexts[0]).toBe(source);
  });

  test.each([
    [true, 2],
    [false, 'why'],
  ])('with ignoreFailedDataOnJump %s, later hooks get %o', (ignoreFailedDataOnJump, data) => {
    const seen = [];
    const look = (given, _phase, _executor, result) => void seen.push([given, result.data]);
    const hooks = {
      before: [() => Result.ok(2), () => Result.fail('no', 'why')],
      mid: look,
      failed: look,
    };
    run(null, 'save', 1, hooks, { jumpOnFailure: true, ignoreFailedDataOnJump });
    expect(seen).toEqual([
      [data, 'why'],
      [data, 'why'],
    ]);
  });

  test('every hook of an entered closing phase runs, and only a Result from it counts', () => {
    const last = vi.fn(() => false);
    expect(run(null, 'save', 1, { ok: [() => Result.fail('late'), () => 7, last] }).status).toBe(
      'late',
    );
    expect(last).toHaveBeenCalledOnce();
  });

  test('finally cannot change the result', () => {
    expect(phasesOf({ finally: Result.fail('no') }).result.ok).toBe(true);
  });

  test('100,000 hooks run', async () => {
    const hooks = Array.from({ length: 100_000 }, () => (count) => Result.ok(count + 1));
    expect(run(null, 'count', 0, hooks).data).toBe(100_000);
    expect(
      (
        await runAsync(
          null,
          'count',
          0,
          hooks.map((hook) => async (count) => hook(count)),
        )
      ).data,
    ).toBe(100_000);
  });

  test('1,000 overlapping runs share nothing', async () => {
    const hooks = [
      async (id, _phase, { attempt }) =>
        attempt <= id % 3 ? Result.again() : Result.ok(id * 10 + attempt),
    ];
    const ids = Array.from({ length: 1000 }, (_, id) => id);
    const results = await Promise.all(
      ids.map((id) => runAsync(hooks, 'save', id, hooks, { againLimit: 2 })),
    );
    expect(results.map((result) => result.data)).toEqual(ids.map((id) => id * 10 + (id % 3) + 1));
  });
});

describe('a throw', () => {
  const throwing = (value) => () => {
    throw value;
  };

  test.each(['before', 'mid', 'after', 'ok'])(
    'in %s reaches the caller as it is, after finally alone',
    (phase) => {
      const [failed, last] = [vi.fn(), vi.fn()];
      expect(
        thrownBy(() => run(null, 'save', 1, { [phase]: throwing('text'), failed, finally: last })),
      ).toBe('text');
      expect([failed.mock.calls.length, last.mock.calls.length]).toEqual([0, 1]);
    },
  );

  test('in finally propagates only if it is the first, and the other finally hooks run', () => {
    const last = vi.fn();
    const hooks = { finally: [throwing('second'), throwing('third'), last] };
    expect(thrownBy(() => run(null, 'save', 1, hooks))).toBe('second');
    expect(
      thrownBy(() => run(null, 'save', 1, { ...hooks, mid: throwing(undefined) })),
    ).toBeUndefined();
    expect(last).toHaveBeenCalledTimes(2);
  });

  test('a rejection with no reason rejects the run', async () => {
    const [after, last] = [vi.fn(), vi.fn()];
    await expect(
      runAsync(null, 'save', 1, { mid: () => Promise.reject(), after, finally: last }),
    ).rejects.toBeUndefined();
    expect([after.mock.calls.length, last.mock.calls.length]).toEqual([0, 1]);
  });
});

describe('runAsync', () => {
  test('awaits anything with a then, once, in the closing phases too', async () => {
    const queries = [lazyQuery(Result.ok(2)), lazyQuery('ignored'), lazyQuery(false)];
    const result = await runAsync(null, 'save', 1, {
      mid: () => queries[0],
      ok: () => queries[1],
      finally: () => queries[2],
    });
    expect(result.data).toBe(2);
    expect(queries.map((query) => query.runs)).toEqual([1, 1, 1]);
  });

  test('turns misuse into a rejection', async () => {
    await expect(runAsync(null, 'save', 1, { befor() {} })).rejects.toBeInstanceOf(ChainError);
  });
});

describe('a source that configures its events', () => {
  test('gives the data and the hooks, and gets them keyed', () => {
    const double = (count) => Result.ok(count * 2);
    const source = {
      getEventData: (event, count) => count + event.length,
      getEventHooks: vi.fn((_event, hooks) => ({ ...hooks, after: (count) => Result.ok(-count) })),
    };
    expect(run(source, 'save', 1, double).data).toBe(-10);
    expect(run(source, 'save', 1).data).toBe(-5);
    expect(source.getEventHooks.mock.calls).toEqual([
      ['save', { mid: double }],
      ['save', {}],
    ]);
  });

  test("the call's policy wins key by key, and undefined gives way", () => {
    const hook = vi.fn();
    const source = {
      getEventPolicy: () => ({ againLimit: 5, jumpOnFailure: true, keepRunningOnDone: true }),
    };
    run(source, 'save', 1, hook, { jumpOnFailure: false, againLimit: undefined });
    expect(hook.mock.calls[0][2].policy).toMatchObject({
      againLimit: 5,
      jumpOnFailure: false,
      keepRunningOnDone: true,
    });
  });

  test("a `callbacks` of the source's own is left alone", () => {
    expect(run({ callbacks: [() => false] }, 'save', 1).ok).toBe(true);
  });
});

describe('misuse', () => {
  test.each([
    ['befor', 'before'],
    ['ON_MID', 'mid'],
    ['onBefore', 'before'],
    ['After', 'after'],
    ['error', 'failed'],
    ['constructor', ''],
  ])('the hook key %s is refused before any hook runs', (key, nearest) => {
    const hook = vi.fn();
    expectMisuse(
      () => run(null, 'save', 1, { before: hook, finally: hook, [key]: hook }),
      'unknown-hook-key',
      "'save'",
      key,
      `Did you mean '${nearest}`,
    );
    expect(hook).not.toHaveBeenCalled();
  });

  test.each([
    [{ getEventHooks: () => ({ mdi() {} }) }, {}, undefined, 'unknown-hook-key', "'mid'"],
    [{ getEventHooks: () => ({}) }, { mdi() {} }, undefined, 'unknown-hook-key', "'mid'"],
    [{ getEventHooks() {} }, {}, undefined, 'invalid-hook', 'getEventHooks'],
    [
      { getEventPolicy: () => ({ again_limit: 1 }) },
      {},
      undefined,
      'unknown-policy-key',
      "'againLimit'",
    ],
    [null, {}, { jumpOnFail: undefined }, 'unknown-policy-key', "'jumpOnFailure'"],
    [null, {}, { toString: 1 }, 'unknown-policy-key', 'toString'],
    [null, {}, { againLimit: -1 }, 'invalid-policy', 'againLimit is -1'],
    [null, {}, { againDelay: Infinity }, 'invalid-policy', 'againDelay'],
    [null, {}, { jumpOnFailure: 'no' }, 'invalid-policy', 'true or false'],
    [null, {}, { signal: new AbortController() }, 'invalid-policy', 'AbortSignal'],
    [null, {}, 3, 'invalid-policy', 'an object'],
    [null, {}, { againDelay: 5 }, 'delay-in-sync-run', 'runAsync'],
    [null, {}, { againDelay: () => 5 }, 'delay-in-sync-run', 'runAsync'],
    [null, { before: [() => {}, undefined] }, undefined, 'invalid-hook', 'before[1] is undefined'],
    [null, 'mid', undefined, 'invalid-hook', 'a string'],
    [null, { before: () => false }, undefined, 'invalid-hook-return', 'Result.fail'],
    [null, { before: [() => {}, () => 3] }, undefined, 'invalid-hook-return', 'before[1]'],
    [null, named('audit', () => ({ ok: true })), undefined, 'invalid-hook-return', 'audit'],
    [
      null,
      { mid: () => Result.again(), again: () => 1 },
      undefined,
      'invalid-hook-return',
      'again[0]',
    ],
    [null, async function store() {}, undefined, 'async-hook-in-sync-run', 'store'],
    [
      null,
      { ok: () => Promise.reject(new Error('unheard')) },
      undefined,
      'async-hook-in-sync-run',
      'runAsync',
    ],
    [null, { finally: () => lazyQuery(1) }, undefined, 'async-hook-in-sync-run', 'finally[0]'],
  ])('%#: %o with %o and %o is %s', (source, hooks, policy, code, word) => {
    expectMisuse(() => run(source, 'save', 1, hooks, policy), code, "Event 'save'", word);
  });

  test('the source left out', () => {
    expectMisuse(() => run('save', { id: 1 }, {}), 'invalid-argument', 'run(source');
  });
});
