import { Callbacks, CommonEvents, Phase, Result, run, type Failure, type Hooks, type Policy } from 'chainscope';
import { gives } from './gives.js';

type Price = { price: string };
const log: string[] = [];

class Product {
  readonly callbacks = new Callbacks<{ set_price: Price }, Product>();
  protected price?: string;
  protected type?: number;

  setType(type: number) {
    return run(this, 'set_type', ...CommonEvents.setter({ type }));
  }
  getType() {
    return run(this, 'get_type', ...CommonEvents.getter('type', this.type));
  }
  setPrice(price: string) {
    const [data, setter] = CommonEvents.setter({ price });
    return run(this, 'set_price', data, {
      before: [this.ensureNumeric, this.ensureCents],
      [Phase.Mid]: setter,
      ok: (given) => log.push(`price is ${given.price}`),
    });
  }
  protected ensureNumeric(this: Product, data: Price): Failure | true {
    return Number.isFinite(Number(data.price)) || Result.fail('invalid_price', data);
  }
  protected ensureCents(this: Product, data: Price): void {
    data.price = Number(data.price).toFixed(2);
  }
}

const product = new Product();
product.callbacks.add('set_price', 'pre', function ({ price }) {
  const found = this.getType();
  const isCapped = found.ok && found.data.type === 222;
  return !isCapped || Number(price) <= 20 || Result.fail('too_high', { reason: 'above 20' });
});
product.callbacks.add('set_price', 'post', ({ price }) => void log.push(`got ${price}`));
gives(product.getType().status, 'not_set');
product.setType(222);
gives(['21', 'x', '19'].map((price) => product.setPrice(price).ok), [false, false, true]);
gives(log, ['got 19.00', 'price is 19.00']);

const results = [Result.ok(1), Result.fail('code', 1), Result.incomplete('pending', 1), Result.from(Result.ok(1), { ok: false })];
gives(results.map(({ ok, completed }) => [ok, completed]), [[true, true], [false, true], [true, false], [false, true]]);

const user: { email?: string; tags?: string[]; logs?: Record<string, string[]> } = { email: 'a@example.com' };
run(user, 'add_tag', ...CommonEvents.adding('tags', ['new']));
run(user, 'append', ...CommonEvents.append('logs', 'auth', ['entry']));
run(user, 'remove', ...CommonEvents.removing(['email']));
run(user, 'clear', ...CommonEvents.cleanup('tags', []));
gives(user, { tags: [], logs: { auth: ['entry'] } });

class Order {
  getEventData(_event: string, count: number) {
    return count + 1;
  }
  getEventHooks(_event: string, hooks: Hooks<number>): Hooks<number> {
    return { ...hooks, after: (count) => Result.ok(count * 10) };
  }
  getEventPolicy(): Policy {
    return { jumpOnFailure: true, againLimit: 2 };
  }
}
gives(run(new Order(), 'save', 1, (count, _phase, { attempt }) => (attempt < 3 ? Result.again() : Result.ok(count + attempt))).data, 50);
