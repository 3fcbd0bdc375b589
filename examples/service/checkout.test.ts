// Run with: node --import tsx --test checkout.test.ts
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { record } from 'chainscope/tracing';
import { checkout } from './checkout.js';

const items = [{ sku: 'tea', quantity: 2 }];

/** Checks out with a card, and lists the hooks with their outcomes. */
async function hooksFor(card: string) {
  const { spans } = await record(() => checkout({ id: 1, card, items }));
  return spans
    .filter(({ kind }) => kind === 'hook')
    .map(({ name, outcome }) => `${name} ${outcome}`);
}

await test('an order is priced with its coupon and tax', async () => {
  const result = await checkout({ id: 1, card: 'visa', items, coupon: 'WELCOME10' });
  assert.ok(result.ok);
  assert.equal(result.data.cents, 972);
});

await test('a gateway that times out is asked again', async () => {
  const [, , ...rest] = await hooksFor('flaky');
  assert.deepEqual(rest, ['chargeCard again', 'chargeCard ok', 'saveOrder ok']);
});

await test('an order whose card is declined is not saved', async () => {
  const [, , ...rest] = await hooksFor('declined');
  assert.deepEqual(rest, ['chargeCard failed', 'saveOrder skipped']);
});
