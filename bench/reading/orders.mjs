import { pipe, Result, run } from 'chainscope';

/** A run, three phases, four hooks, and a pipeline of three stages; a refused order has fewer. */
export const SPANS_PER_ORDER = 11.6;

const price = pipe(
  function sumItems(order) {
    return order.quantity * 450;
  },
  function addTax(cents) {
    return cents * 1.2;
  },
  Math.round,
);

const hooks = {
  before: [
    function requireItems(order) {
      return order.quantity > 0 || Result.fail('empty_cart');
    },
    function priceOrder(order) {
      order.total = price.process(order);
    },
  ],
  mid: function chargeCard() {},
  after: function sendReceipt() {},
};

export const placeOrder = (id, event = 'place_order') =>
  run(null, event, { id, quantity: id % 10, total: 0 }, hooks);
