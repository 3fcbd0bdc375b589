import { named, Pipeline, Result, runAsync } from '../../runtime/node/index.js';

const pricing = new Pipeline<number>({ name: 'pricing' })
  .pipe(named('addTax', async (cents: number) => cents * 1.2))
  .pipe(named('say "€" 🛒', Math.round));

const hooks = {
  before: async function price(order) {
    order.total = await pricing.process(order.cents);
  },
  mid: function charge({ total }, _phase, { attempt }) {
    if (total < 0) throw new RangeError('negative\ntotal');
    if (total > 1000) return Result.fail('too_high');
    return attempt > 1 || Result.again('busy');
  },
  after: function sendReceipt() {},
};

/** Three runs that overlap: one retries, one fails and one throws. */
export const placeOrders = () =>
  Promise.allSettled(
    [100, 5000, -1].map((cents) =>
      runAsync(null, 'place_order', { cents, note: 'naïve 日本' }, hooks, { againDelay: 1 }),
    ),
  );
