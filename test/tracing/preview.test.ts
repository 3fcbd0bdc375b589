import fc from 'fast-check';
import { Readable } from 'node:stream';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { pipe, run } from '../../runtime/node/index.js';
import { record } from '../../runtime/node/tracing.js';

const identity = pipe((boxed: unknown) => boxed);

/** In a list, so that the library does not look for a `then` on the value itself. */
function preview(value: unknown, mask: string[] = []): any {
  const [root] = record(() => identity.process([value]), { values: true, mask }).spans;
  return (root.input as unknown[])[0];
}

function errorOf(thrown: unknown) {
  const fail = () => {
    throw thrown;
  };
  const { value, spans } = record(() => {
    try {
      return [run(null, 'save', {}, fail)];
    } catch (caught) {
      return [caught];
    }
  });
  expect(Object.is(value[0], thrown)).toBe(true);
  return spans[0].error;
}

/** Counts each time that the program's own code is run. */
function spy() {
  const calls: string[] = [];
  const note = (name: string) => () => String(calls.push(name));
  const traps = new Proxy({}, { get: (_, trap: string) => void calls.push(trap) });
  return {
    calls,
    note,
    proxy: <Target extends object>(target: Target) => new Proxy(target, traps),
  };
}

describe('previews', () => {
  class Order {
    total = 21;
  }
  class Vault {
    #pin = 1;
    open = undefined;
    static isOne = (value) => value.#pin === 1;
  }
  class Opaque {}

  test.each([
    [
      { price: 21, tags: ['a', null, true] },
      { price: 21, tags: ['a', null, true] },
    ],
    [new Order(), { total: 21 }],
    [new Vault(), { open: '[undefined]' }],
    [new Opaque(), '[Opaque]'],
    [Object.create(null), {}],
    [
      [NaN, -Infinity, 12n, 2n ** 100_000n],
      ['[NaN]', '[-Infinity]', '[BigInt 12]', '[BigInt]'],
    ],
    [
      [Symbol('s'), function save() {}, () => {}],
      ['[Symbol(s)]', '[Function save]', '[Function]'],
    ],
    [
      [new Date(0), new Date(NaN)],
      ['[Date 1970-01-01T00:00:00.000Z]', '[Date invalid]'],
    ],
    [
      new Map<unknown, unknown>([
        ['a', 1],
        [{}, 2],
      ]),
      { a: 1, '[Key 1]': 2 },
    ],
    [new Set([1, 2]), [1, 2]],
    [
      [/a+/, new TypeError('no'), Promise.resolve(), new WeakMap()],
      ['[RegExp /a+/]', '[TypeError: no]', '[Promise]', '[WeakMap]'],
    ],
    [new URL('https://ann:pw@shop.test/cart?token=1'), '[URL https://shop.test/cart]'],
    [
      [new ArrayBuffer(2), new DataView(new ArrayBuffer(3))],
      ['[ArrayBuffer: 2 bytes]', '[DataView: 3 bytes]'],
    ],
    [
      runInNewContext('({ at: new Date(0), ids: new Set([1]) })'),
      { at: '[Date 1970-01-01T00:00:00.000Z]', ids: [1] },
    ],
    [Object.create(Map.prototype), '[Unreadable]'],
  ])('read like the data: %#', (value, expected) => {
    expect(preview(value)).toEqual(expected);
  });

  test('keep a key named __proto__ as a key', () => {
    const text = '{"__proto__":{"admin":true}}';
    expect(JSON.stringify(preview(JSON.parse(text)))).toBe(text);
  });

  test('mark a cycle, but not an object that is only met twice', () => {
    const shared = { id: 1 };
    const order: any = { one: shared, two: shared };
    order.self = order;
    expect(preview(order)).toEqual({ one: { id: 1 }, two: { id: 1 }, self: '[Circular]' });
  });

  test('are taken as a step starts and ends, so that they show a change made in place', () => {
    const raise = (data) => void data.price++;
    const { spans } = record(() => run(null, 'save', { price: 1 }, raise), { values: true });
    expect(spans.at(-1)).toMatchObject({ input: { price: 1 }, output: { price: 2 } });
  });

  test('run no getter, trap, toJSON or override', () => {
    const { calls, note, proxy } = spy();
    class Tagged extends Map {
      static override get name() {
        return note('name')();
      }
      override get [Symbol.toStringTag]() {
        return note('tag')();
      }
      override get size() {
        return Number(note('size')());
      }
      override entries = note('entries') as never;
    }
    const revoked = Proxy.revocable([], {});
    revoked.revoke();
    const data = {
      get total() {
        throw new Error(note('getter')());
      },
      items: Object.defineProperty([], 0, { get: note('item') }),
      custom: { toJSON: note('toJSON') },
      proxies: [proxy({}), proxy(() => {}), revoked.proxy, Object.create(proxy({}))],
      tagged: new Tagged([['a', 1]]),
      error: Object.defineProperty(new Error(), 'message', { get: note('message') }),
    };
    expect(preview(data)).toEqual({
      total: '[Getter]',
      items: ['[Getter]'],
      custom: { toJSON: '[Function]' },
      proxies: ['[Proxy]', '[Function]', '[Proxy]', {}],
      tagged: { a: 1 },
      error: '[Error]',
    });
    expect(calls).toEqual([]);
  });

  test('consume no stream or iterator', async () => {
    const stream = Readable.from(['a']);
    const numbers = (function* () {
      yield 1;
    })();
    const letters = ['b'].values();
    expect(preview([stream, numbers, letters, new ReadableStream()])).toEqual([
      '[Readable]',
      '[Generator]',
      '[Array Iterator]',
      '[ReadableStream]',
    ]);
    expect([...(await stream.toArray()), ...numbers, ...letters]).toEqual(['a', 1, 'b']);
  });
});

describe('the limits of a preview', () => {
  test('a buffer is only measured', () => {
    expect(preview(Buffer.alloc(100e6))).toBe('[Buffer: 100000000 bytes]');
  });

  test('text is cut at 200 characters, and never inside one', () => {
    expect(preview('a'.repeat(1000))).toBe(`${'a'.repeat(200)}[… 800 more]`);
    expect(preview(`${'a'.repeat(199)}😀b`)).toBe(`${'a'.repeat(199)}[… 3 more]`);
  });

  test('lists and objects are cut at 50 entries', () => {
    expect(preview(Array.from({ length: 60 }, () => 1)).slice(49)).toEqual([1, '[… 10 more]']);
    expect(preview(Object.assign([], { length: 4e9 }))).toHaveLength(51);
    const wide = Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`k${index}`, 1]));
    expect(Object.entries(preview(wide)).slice(49)).toEqual([
      ['k49', 1],
      ['…', '[… 10 more]'],
    ]);
  });

  test('nesting is cut at six levels', () => {
    let deep = {};
    for (let level = 0; level < 50_000; level++) deep = { in: deep };
    expect(preview(deep)).toEqual({ in: { in: { in: { in: { in: '[Object]' } } } } });
  });

  test('a large field does not hide those after it', () => {
    const rows = Array(50).fill(Array(50).fill('x'.repeat(100)));
    const { input } = record(() => identity.process({ rows, total: 5 }), { values: true }).spans[0];
    expect(input).toMatchObject({ total: 5 });
    expect(JSON.stringify(input).length).toBeLessThan(5000);
  });

  test('any value gives small, plain JSON', () => {
    const anything = fc.anything({
      withBigInt: true,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
      maxKeys: 12,
      maxDepth: 4,
    });
    const isPlain = (value) => {
      const copy = preview(value);
      const text = JSON.stringify(copy);
      expect(JSON.parse(text)).toEqual(copy);
      expect(text.length).toBeLessThan(10_000);
    };
    fc.assert(fc.property(anything, isPlain), { seed: 6, numRuns: 200 });
  });
});

describe('secrets', () => {
  test.each([
    'password',
    'token',
    'authorization',
    'cookie',
    'Set-Cookie',
    'X-Api-Key',
    'refresh_token',
    'clientSecret',
  ])('%s is masked at any depth', (key) => {
    const secret = { [key]: { value: 'hunter2' } };
    const text = JSON.stringify(
      preview([secret, { user: [secret] }, new Map(Object.entries(secret))]),
    );
    expect(text).not.toContain('hunter2');
    expect(text.split('[Masked]')).toHaveLength(4);
  });

  test('users can add keys', () => {
    expect(preview({ homeIBAN: 'x', author: 'Ann' }, ['iban'])).toEqual({
      homeIBAN: '[Masked]',
      author: 'Ann',
    });
  });
});

describe('what was thrown', () => {
  test.each([
    [undefined, { name: 'undefined', message: 'undefined' }],
    ['no stock', { name: 'string', message: 'no stock' }],
    [Symbol('why'), { name: 'symbol', message: 'Symbol(why)' }],
    [
      { code: 5, token: 'abc' },
      { name: 'Object', message: '{"code":5,"token":"[Masked]"}' },
    ],
    [new RangeError('far'), { name: 'RangeError', message: 'far' }],
    [runInNewContext('new TypeError("abroad")'), { name: 'TypeError', message: 'abroad' }],
    [new DOMException('stopped', 'AbortError'), { name: 'AbortError', message: 'stopped' }],
  ])('is described: %#', (thrown, expected) => {
    expect(errorOf(thrown)).toMatchObject(expected);
  });

  test('keeps a stack that the program wrote', () => {
    expect(errorOf(Object.assign(new Error(), { stack: 'mine' }))?.stack).toBe('mine');
  });

  test('is bounded', () => {
    expect(JSON.stringify(errorOf(new Error('x'.repeat(1e6)))).length).toBeLessThan(11_000);
  });

  test('runs no getter or trap', () => {
    const { calls, note, proxy } = spy();
    const getters = Object.fromEntries(
      ['name', 'message', 'stack'].map((key) => [key, { get: note(key) }]),
    );
    const [one, other] = [
      Object.defineProperties(new Error(), getters),
      Object.defineProperty(new Error(), 'name', getters.name),
    ];
    expect(errorOf(one)?.name).toBe('Error');
    expect(errorOf(other)?.stack).toContain('preview.test.ts');
    expect(errorOf(proxy(new Error()))).toEqual({ name: 'Object', message: '"[Proxy]"' });
    expect(calls).toEqual([]);
  });
});
