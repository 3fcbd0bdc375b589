import { Callbacks, CommonEvents, named, Phase, Result, run, runAsync, type Hook, type Hooks, type Executor, type Failure, type Policy } from 'chainscope';
import { typeOf } from './expect.js';

type Price = { price: number };

const rejectNegative = (data: Price) => data.price >= 0 || Result.fail('negative');
const roundToCents = (data: Price) => Result.ok({ price: Math.round(data.price * 100) / 100 });

export class Product {
  readonly callbacks = new Callbacks<{ set_price: Price }, Product>();
  private name = '';
  #price = 0;

  setPrice(price: number) {
    return run(this, 'set_price', { price }, {
      before: [rejectNegative, roundToCents, named('inline', (data) => void data.price.toFixed())],
      mid: (data) => {
        this.#price = data.price;
      },
      [Phase.After](data, phase, executor, result) {
        typeOf(data).is<Price>();
        typeOf(executor.attempt).is<number>();
        typeOf(result).is<Result<Price>>();
        void [phase, this.name, executor.source.name];
      },
      ok: (data) => [this.#price].push(data.price),
      failed: () => ({ logged: true }),
      finally: () => false,
    }, { againLimit: 2 });
  }

  rename(name = this.name) {
    return run(this, 'rename', ...CommonEvents.setter({ name }), { jumpOnFailure: true });
  }
}

const product = new Product();
product.callbacks.add('set_price', 'pre', (data) => data.price <= 20 || Result.fail('too_high'));
product.callbacks.add('set_price', 'post', async function () {
  typeOf(this).is<Product>();
}, { priority: 1, once: true });
// @ts-expect-error no such event
product.callbacks.add('set_prize', 'pre', () => {});
// @ts-expect-error no such stage
product.callbacks.add('set_price', 'before', () => {});
// @ts-expect-error the event has no such data
product.callbacks.add('set_price', 'pre', (data: { cost: number }) => void data);

const result = product.setPrice(21);
if (result.ok) typeOf(result.data).is<Price>();
else typeOf(result.data).is<unknown>();
// @ts-expect-error immutable
result.ok = true;

typeOf(product.rename('tea')).is<Result<{ name: string }>>();
typeOf(run(product, 'read', ...CommonEvents.getter('size', 1))).is<Result<{ size: number }>>();
typeOf(runAsync(product, 'tag', ...CommonEvents.adding('tags', ['a']))).is<Promise<Result<{ tags: string[] }>>>();

typeOf(run(null, 'bare', 1, (count) => Result.ok(count + 1))).is<Result<number>>();
typeOf(run(null, 'list', '', [(text) => Result.done(text.trim()), () => Result.ok(), () => null])).is<Result<string>>();
run(null, 'kinds', 1, [() => Result.again(), () => Result.incomplete('some'), () => Result.fail('no', 'anything')]);
run(null, 'copies', 1, [
  (_count, _phase, _executor, current) => Result.from(current, { done: true }),
  () => Result.from(Result.fail('no'), { ok: true }),
  () => Result.from(Result.ok(1), { ok: false, data: 'why' }),
]);
void runAsync(null, 'async', 1, { mid: async (count) => Result.ok(count), ok: async () => 'ignored', again: async () => true });

const declared: Hook<number> = (count) => Result.ok(count);
const declaredAsync: Hook<number> = async (count) => Result.ok(count);
const hooks: Hooks<number> = { before: declared, ok: () => 1 };
const policy: Policy = { againDelay: (attempt) => attempt * 100, signal: new AbortController().signal };
run(product, 'declared', 1, declared);
run(product, 'declared', 1, hooks);
void runAsync(product, 'declared', 1, [declared, declaredAsync], policy);

// @ts-expect-error no such phase
run(null, 'bad', 1, { befor: () => {} });
// @ts-expect-error no such policy key
run(null, 'bad', 1, {}, { again_limit: 1 });
// @ts-expect-error false is no verdict
run(null, 'bad', 1, { before: (count) => count > 0 });
// @ts-expect-error a result must carry the event's data
run(null, 'bad', 1, { mid: () => Result.ok('text') });
// @ts-expect-error also in a closing phase
run(null, 'bad', 1, { failed: () => Result.ok('text') });
// @ts-expect-error a hook cannot widen the data
run(null, 'bad', { id: 1 }, { mid: (data: { id: number; name: string }) => void data });
// @ts-expect-error run() cannot wait
run(null, 'bad', 1, { mid: async () => {} });
// @ts-expect-error nor in a closing phase
run(null, 'bad', 1, { ok: async () => {} });
// @ts-expect-error a look-alike is no result
run(null, 'bad', 1, () => ({ ok: true, data: 1, status: undefined, completed: true, done: false, again: false }));
// @ts-expect-error no such field
Result.from(Result.ok(1), { okay: false });

export const exported = [rejectNegative, roundToCents, CommonEvents.removing(['a']), Result.again];

export function forAnyData<Data>(data: Data, check: (data: Data) => void): Result<Data> {
  return run(null, 'generic', data, [check, () => Result.ok(data), (current) => Result.ok(current)]);
}

const onSource: Hook<number, Counter> = function (count) {
  this.count = count;
};
class Counter {
  count = 0;
  set(count: number) {
    return run(this, 'set', count, onSource);
  }
}

export const retrying: Policy = {
  againOnThrow: (thrown) => thrown instanceof TypeError,
  stepTimeout: 500,
  againDelay: (attempt, asked) => (typeof asked.data === 'number' ? asked.data : attempt * 100),
};
if (typeof retrying.againDelay === 'function') retrying.againDelay(1);
run(null, 'busy', 1, () => Result.again('busy', { retryAfter: 2 }), { againOnThrow: true });
// @ts-expect-error milliseconds
void runAsync(null, 'bad', 1, {}, { stepTimeout: '1s' });

// A hook's unit test may write its executor by hand.
export const executor: Executor<null> = {
  source: null, event: 'save', attempt: 1, signal: undefined,
  policy: {
    jumpOnFailure: false, jumpOnIncomplete: false, keepRunningOnDone: false, ignoreFailedDataOnJump: true,
    markIncompleteAsFailed: true, againLimit: 1, againDelay: 0, signal: undefined,
  },
};

// Where types stop, each with its cure.
type Ticket = { status: 'open' | 'closed' };
const widened = () => true;
// @ts-expect-error it returns `boolean`
run(null, 'stop', 1, widened);
run(null, 'cure', 1, [(): true => true, () => true]);
// @ts-expect-error `Result` alone may carry any data
run(null, 'stop', 1, (count): Result | true => count > 0 || Result.fail('negative'));
run(null, 'cure', 1, [(count): Failure | true => count > 0 || Result.fail('negative'), (count): Result<number> | true => Result.ok(count)]);
// @ts-expect-error the data alone fixes the type, and 'open' is a `string`
run(null, 'stop', { status: 'open' }, (ticket: Ticket) => void ticket);
run<null, Ticket>(null, 'cure', { status: 'open' }, (ticket: Ticket) => void ticket);
