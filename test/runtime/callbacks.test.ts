import { expect, test, vi } from 'vitest';
import { Callbacks, Result, run, runAsync } from '../../runtime/index.js';
import { expectMisuse } from './outcomes.js';

function logging() {
  const source = { callbacks: new Callbacks() };
  let log = [];
  const note = (word) => () => void log.push(word);
  const save = (hooks?) => {
    log = [];
    run(source, 'save', 1, hooks);
    return log.join(' ');
  };
  return { source, callbacks: source.callbacks, note, save };
}

test('callbacks run round mid, by priority and then in the order added', () => {
  const { callbacks, note, save } = logging();
  callbacks.add('save', 'post', note('post'));
  callbacks.add('save', 'pre', note('low'), { priority: -Infinity });
  callbacks.add('save', 'pre', note('first'));
  callbacks.add('save', 'pre', note('second'));
  callbacks.add('save', 'pre', note('high'), { priority: 2 });
  callbacks.add('load', 'pre', note('other'));
  expect(save({ before: note('before'), mid: note('mid'), after: note('after') })).toBe(
    'before high first second low mid post after',
  );
});

test("a callback's veto stops mid", () => {
  const { callbacks, note, save } = logging();
  callbacks.add('save', 'pre', () => Result.fail('too_high'));
  expect(save({ mid: note('mid'), failed: note('failed') })).toBe('failed');
});

test('a remover removes its own addition only, however often it is called', () => {
  const { callbacks, note, save } = logging();
  const hook = note('same');
  const remove = callbacks.add('save', 'pre', hook);
  remove();
  callbacks.add('save', 'pre', hook);
  remove();
  expect(save()).toBe('same');
});

test('a run uses the lists as they were when it began', () => {
  const { callbacks, note, save } = logging();
  const removeSelf = callbacks.add('save', 'pre', () => {
    removeSelf();
    removePost();
    callbacks.add('save', 'pre', note('new'));
  });
  callbacks.add('save', 'pre', note('next'));
  const removePost = callbacks.add('save', 'post', note('post'));
  expect([save(), save()]).toEqual(['next post', 'next new']);
});

test('once is spent when the callback runs, not when it is passed over', () => {
  const { callbacks, note, save } = logging();
  callbacks.add('save', 'pre', note('once'), { once: true });
  expect([save({ before: () => Result.fail('no') }), save(), save()]).toEqual(['', 'once', '']);
});

test('once holds across overlapping runs, and covers retries', async () => {
  const { source, callbacks } = logging();
  const hook = vi.fn(async (_data, _phase, { attempt }) => attempt > 1 || Result.again());
  callbacks.add('save', 'pre', hook, { once: true });
  await Promise.all([1, 2].map((id) => runAsync(source, 'save', id, { before: async () => {} })));
  expect(hook.mock.calls.map(([id]) => id)).toEqual([1, 1]);
});

test('100,000 callbacks are added, run and removed', () => {
  const { source, callbacks } = logging();
  for (let count = 0; count < 100_000; count++) {
    callbacks.add('__proto__', 'pre', (sum) => Result.ok(sum + 1), {
      once: true,
      priority: count % 7,
    });
  }
  expect([run(source, '__proto__', 0).data, run(source, '__proto__', 0).data]).toEqual([
    100_000, 0,
  ]);
});

test.each([
  [['save', 'before', () => {}], 'unknown-hook-key', "Did you mean 'pre'"],
  [['save', () => {}], 'unknown-hook-key', 'a function'],
  [['save', 'pre'], 'invalid-hook', 'undefined'],
  [['save', 'pre', () => {}, { priorty: 1 }], 'unknown-option', "Did you mean 'priority'"],
  [['save', 'pre', () => {}, { priority: NaN }], 'invalid-argument', 'NaN'],
  [['save', 'pre', () => {}, 5], 'invalid-argument', 'priority'],
  [[undefined, 'pre', () => {}], 'invalid-argument', 'event'],
])('add(%o) is refused at once', (args, code, word) => {
  expectMisuse(() => new Callbacks().add(...args), code, word);
});
