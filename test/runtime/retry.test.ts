import { afterEach, expect, test, vi } from 'vitest';
import { Result, run, runAsync } from '../../runtime/index.js';
import { thrownBy } from './outcomes.js';

afterEach(() => vi.useRealTimers());

const flaky = (failures, status?) =>
  vi.fn((_data, _phase, { attempt }) => (attempt <= failures ? Result.again(status) : undefined));
const attemptsOf = (hook) => hook.mock.calls.map((call) => call[2].attempt);

test('only the step that asked runs again, and each step has the whole limit', () => {
  const [steady, first, second] = [flaky(0), flaky(2), flaky(1)];
  expect(run(null, 'pay', 1, [steady, first, second], { againLimit: 2 }).ok).toBe(true);
  expect([steady, first, second].map(attemptsOf)).toEqual([[1], [1, 2, 3], [1, 2]]);
});

test('a retry starts from the result that the step was first given, with its mutations kept', () => {
  const hook = vi.fn((data, _phase, { attempt }) => {
    data.tries++;
    return attempt === 1 ? Result.from(Result.ok({ other: true }), { again: true }) : undefined;
  });
  expect(run(null, 'pay', { tries: 0 }, hook).data).toEqual({ tries: 2 });
  expect(hook.mock.calls[1][3]).toBe(hook.mock.calls[0][3]);
});

test.each([
  ['busy', 'busy'],
  [undefined, 'again_limit'],
])('past the limit, the status %s becomes %s', (status, final) => {
  const [hook, again] = [flaky(9, status), vi.fn()];
  expect(run(null, 'pay', 1, { mid: hook, again })).toMatchObject({
    ok: false,
    again: false,
    status: final,
    data: 1,
  });
  expect([attemptsOf(hook), attemptsOf(again)]).toEqual([[1, 2], [1]]);
});

test('a limit of 0 allows no retry', () => {
  expect(run(null, 'pay', 1, flaky(1), { againLimit: 0 }).status).toBe('again_limit');
});

test('an again hook ends the retries with its failure', () => {
  const [hook, later] = [flaky(9), vi.fn()];
  const result = run(
    null,
    'pay',
    1,
    { mid: hook, again: [() => Result.fail('gave_up'), later] },
    { againLimit: 5 },
  );
  expect(result).toMatchObject({ ok: false, again: false, status: 'gave_up' });
  expect([attemptsOf(hook), attemptsOf(later)]).toEqual([[1], []]);
});

test('an again hook gives the retry its data', () => {
  const hook = flaky(2, 'busy');
  const again = vi.fn((count) => Result.ok(count + 1));
  expect(run(null, 'pay', 1, { mid: hook, again }, { againLimit: 2 })).toMatchObject({
    ok: true,
    data: 3,
  });
  expect(hook.mock.calls.map(([count]) => count)).toEqual([1, 2, 3]);
  expect(again.mock.calls[0][3]).toMatchObject({ again: true, status: 'busy' });
});

test('the delay follows the again hooks, and is a function of the attempt that failed', async () => {
  vi.useFakeTimers({ now: 0 });
  const times = [];
  const hooks = {
    mid: () => (times.push(`mid ${Date.now()}`), Result.again()),
    again: () => void times.push(`again ${Date.now()}`),
  };
  const running = runAsync(null, 'pay', 1, hooks, {
    againLimit: 2,
    againDelay: (attempt) => attempt * 100,
  });
  await vi.runAllTimersAsync();
  await running;
  expect(times).toEqual(['mid 0', 'again 0', 'mid 100', 'again 100', 'mid 300']);
});

test('a delay function that gives no number is refused', async () => {
  await expect(
    runAsync(null, 'pay', 1, flaky(1), { againDelay: () => undefined }),
  ).rejects.toMatchObject({ code: 'invalid-policy' });
});

test('an abort 100 ms into a 3 s delay rejects at once, with no timer left and no further attempt', async () => {
  vi.useFakeTimers();
  const controller = new AbortController();
  const [hook, last] = [flaky(9), vi.fn()];
  const running = runAsync(
    null,
    'pay',
    1,
    { mid: hook, finally: last },
    { againDelay: 3000, signal: controller.signal },
  );
  await vi.advanceTimersByTimeAsync(100);
  controller.abort('enough');
  await expect(running).rejects.toBe('enough');
  expect([vi.getTimerCount(), attemptsOf(hook), attemptsOf(last)]).toEqual([0, [1], [1]]);
});

test('a finished delay leaves no listener on the signal', async () => {
  const { getEventListeners } = await import('node:events');
  const { signal } = new AbortController();
  await runAsync(null, 'pay', 1, flaky(1), { againDelay: 1, signal });
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('the signal is checked before each step but finally', () => {
  const controller = new AbortController();
  const [ok, last] = [vi.fn(), vi.fn()];
  const hooks = { mid: () => controller.abort('enough'), ok, finally: last };
  expect(thrownBy(() => run(null, 'pay', 1, hooks, { signal: controller.signal }))).toBe('enough');
  expect([ok.mock.calls.length, last.mock.calls.length]).toEqual([0, 1]);
});

test('the data of Result.again is for the again hooks, the delay and the last failure, not for the retry', async () => {
  const hook = vi.fn(() => Result.again('busy', { retryAfter: 0 }));
  const [look, againDelay] = [vi.fn(), vi.fn((_attempt, { data }) => data.retryAfter)];
  const again = [(count) => Result.ok(count + 1), look];
  const result = await runAsync(null, 'pay', 1, { mid: hook, again }, { againDelay });
  const asked = Result.again('busy', { retryAfter: 0 });
  expect(hook.mock.calls.map((call) => [call[0], call[3].data])).toEqual([
    [1, 1],
    [2, 2],
  ]);
  expect([look.mock.calls[0][3], againDelay.mock.calls]).toEqual([asked, [[1, asked]]]);
  expect(result).toEqual(Result.fail('busy', { retryAfter: 0 }));
});
