// Usage: node write.mjs small|huge SPANS   Makes that many spans, for CHAINSCOPE_TRACE to catch.
import { run } from 'chainscope';
import { placeOrder, SPANS_PER_ORDER } from './orders.mjs';

const [shape, spans] = process.argv.slice(2);

function placeOrders() {
  for (let id = 0; id < spans / SPANS_PER_ORDER; id++) placeOrder(id);
}

if (shape === 'huge') run(null, 'import_orders', {}, placeOrders);
else placeOrders();
console.log('{}');
