// A program with a run of each shape that the timeline draws.
import { AsyncMiddlewarePipeline, Callbacks, Pipeline, Result, run, runAsync } from 'chainscope';
import { setTimeout as sleep } from 'node:timers/promises';

const product = { callbacks: new Callbacks() };
const roundToCents = (data) => Result.ok({ ...data, price: Math.round(data.price * 100) / 100 });
const limitPrice = (data) => data.price <= 20 || Result.fail('too_high');
const store = () => {};
const reindex = () => {};
product.callbacks.add('set_price', 'pre', limitPrice);
for (const price of [9.999, 21]) {
  run(product, 'set_price', { price }, { before: roundToCents, mid: store, after: reindex });
}

function parseRows(text) {
  return text.split('\n').map((line) => ({ sku: line, tags: ['new'] }));
}
function checkStock(rows) {
  throw new RangeError(`No stock record for ${rows[1].sku}`);
}
try {
  new Pipeline({ name: 'import' }).pipe(parseRows).pipe(checkStock).pipe(store).process('tea\ncup');
} catch {
  // The trace has it.
}

async function timing(request, next) {
  await sleep(4);
  const response = await next(request);
  await sleep(6);
  return response;
}
async function authenticate(request, next) {
  await sleep(8);
  delete request.headers.session;
  request.user = { id: 7, roles: ['buyer'] };
  return next(request);
}
async function render(request) {
  await sleep(12);
  return { status: 200, user: request.user.id };
}
await new AsyncMiddlewarePipeline({ name: 'request' })
  .pipe(timing, authenticate)
  .process({ path: '/cart', headers: { accept: 'text/html', session: 's1' } }, render);

const ask = (carrier, milliseconds) =>
  runAsync(null, carrier, {}, async function fetchRate() {
    await sleep(milliseconds);
  });
await runAsync(null, 'quote_shipping', {}, async function askCarriers() {
  await Promise.all([ask('post', 5), ask('courier', 80), ask('freight', 15)]);
});
