// Makes the given number of spans without once yielding to the event loop.
import { pipe, run } from 'chainscope';

const SPANS_PER_CALL = 14;
const calls = Number(process.argv[2]) / SPANS_PER_CALL;
const price = pipe(...Array.from({ length: 10 }, () => (total) => total + 1));

function heldAfter(count) {
  for (let total = 0; total < count; total++) {
    run(null, 'save', { total }, (data) => {
      price.process(data.total);
    });
  }
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

console.log(JSON.stringify({ early: heldAfter(calls * 0.1), late: heldAfter(calls * 0.9) }));
