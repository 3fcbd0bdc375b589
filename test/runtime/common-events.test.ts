import { expect, test } from 'vitest';
import { Callbacks, CommonEvents, Result, run } from '../../runtime/index.js';
import { expectMisuse } from './outcomes.js';

const { setter, getter, adding, append, removing, cleanup } = CommonEvents;

test.each([
  ['setter', { a: 1 }, setter({ a: 2, b: 3 }), { a: 2, b: 3 }, { a: 2, b: 3 }],
  ['getter', { a: 1 }, getter('a', 0), { a: 0 }, { a: 1 }],
  ['adding', { tags: [1] }, adding('tags', [2, 3]), { tags: [2, 3] }, { tags: [1, 2, 3] }],
  ['adding to nothing', {}, adding('tags', [2]), { tags: [2] }, { tags: [2] }],
  ['append', { by: { k: [1] } }, append('by', 'k', [2]), { by: [2] }, { by: { k: [1, 2] } }],
  ['append to nothing', {}, append('by', 'valueOf', [2]), { by: [2] }, { by: { valueOf: [2] } }],
  ['removing', { a: 1, b: 2 }, removing(['a', 'c']), { names: ['a', 'c'] }, { b: 2 }],
  ['cleanup', { tags: [1] }, cleanup('tags', []), { tags: [] }, { tags: [] }],
])('%s', (_title, source, event, data, after) => {
  expect(run(source, 'change', ...event)).toStrictEqual(Result.ok(data));
  expect(source).toStrictEqual(after);
});

test('getter fails with not_set', () => {
  expect(run(null, 'read', ...getter('name', undefined)).status).toBe('not_set');
});

test("the hook acts on the data as earlier steps left it, and the caller's values are untouched", () => {
  const user = { callbacks: new Callbacks(), name: '' };
  const values = { name: ' Ada ' };
  user.callbacks.add('rename', 'pre', (data) => void (data.name = data.name.trim()));
  user.callbacks.add('read', 'pre', () => Result.ok({ name: 'anonymous' }));
  run(user, 'rename', ...setter(values));
  expect([user.name, values.name]).toEqual(['Ada', ' Ada ']);
  expect(run(user, 'read', ...getter('name', undefined)).ok).toBe(true);
});

test('a long list is added, even to itself', () => {
  const source = { tags: Array(200_000).fill(0) };
  run(source, 'tag', ...adding('tags', source.tags));
  expect(source.tags).toHaveLength(400_000);
});

test.each(['__proto__', 'constructor', 'prototype'])(
  '%s is refused as a key, also from an earlier step',
  (key) => {
    const values = JSON.parse(`{ "${key}": { "polluted": true } }`);
    const replaced = (event, data) =>
      run({}, 'change', event[0], [() => Result.ok(data), event[1]]);
    for (const attempt of [
      () => setter(values),
      () => getter(key, 1),
      () => adding(key, []),
      () => append(key, 'k', []),
      () => append('by', [key], []),
      () => removing([key]),
      () => cleanup(key, {}),
      () => replaced(setter({}), values),
      () => replaced(removing([]), { names: [key] }),
    ]) {
      expectMisuse(attempt, 'unsafe-key', key);
    }
  },
);

test.each([
  [null, setter({ a: 1 }), 'the source is null'],
  [{ tags: 'text' }, adding('tags', [1]), "'tags' is a string"],
  [{}, adding('tags', 'text'), 'items is a string'],
])('%o cannot take %o', (source, event, words) => {
  expectMisuse(() => run(source, 'change', ...event), 'invalid-argument', "Event 'change'", words);
});
