// Usage: node steady.mjs SPANS_A_SECOND SECONDS   Each run is named by when it began, to 50 ms.
import { writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { placeOrder, SPANS_PER_ORDER } from './orders.mjs';

const [rate, seconds] = process.argv.slice(2).map(Number);
const started = Date.now();
let orders = 0;
for (let now = started; now < started + seconds * 1000; now = Date.now()) {
  const due = (((now - started) / 1000) * rate) / SPANS_PER_ORDER;
  while (orders < due) placeOrder(orders++, `at_${Math.floor(Date.now() / 50) * 50}`);
  await setTimeout(10);
}
const ended = Date.now();
const reached = Math.round((orders * SPANS_PER_ORDER) / (ended - started)) * 1000;
writeFileSync('done.json', JSON.stringify({ rate: reached, started, ended }));
