import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';
import { pipe, run } from 'chainscope';
import { timeInRounds } from './rounds.mjs';

const times = (count, write) =>
  Array.from({ length: count }, (_, index) => write(index)).join(',\n');

// Written out, so that each step has a place of its own in the source. All eight chains have the
// same text in their steps, which is the hard case for telling them apart.
const WORKLOADS = {
  pipeline: {
    spansPerCall: 11,
    chain: `((pipeline) => (order) => pipeline.process(order))(pipe(
      ${times(10, (step) => `function step${step}(order) { order.total += ${step}; return order; }`)}
    ))`,
  },
  inline: {
    spansPerCall: 12,
    chain: `(order) => run(null, 'save', order, { before: [
      ${times(10, (step) => `(data) => { data.total += ${step}; }`)}
    ] })`,
  },
  factory: {
    spansPerCall: 12,
    chain: `(order) => run(null, 'save', order, { before: [${times(10, (step) => `adding(${step})`)}] })`,
  },
};

const adding = (amount) => (data) => {
  data.total += amount;
};

const { chain, spansPerCall } = WORKLOADS[process.argv[2]];
const filename = fileURLToPath(new URL('./generated.js', import.meta.url));
const build = runInThisContext(`(pipe, run, adding) => [${times(8, () => chain)}]`, { filename });
timeInRounds(build(pipe, run, adding), { spansPerCall });
