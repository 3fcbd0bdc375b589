// Usage: node write.mjs small|huge SPANS   Makes that many spans, for CHAINSCOPE_TRACE to catch.
import { pipe, Result, run } from 'chainscope';

const [shape, spans] = process.argv.slice(2);
/** A run, three phases, four hooks, and a pipeline of three stages; a refused order has fewer. */
const SPANS_PER_ORDER = 11.6;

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

function placeOrders() {
  for (let id = 0; id < spans / SPANS_PER_ORDER; id++) {
    run(null, 'place_order', { id, quantity: id % 10, total: 0 }, hooks);
  }
}

if (shape === 'huge') run(null, 'import_orders', {}, placeOrders);
else placeOrders();
console.log('{}');
