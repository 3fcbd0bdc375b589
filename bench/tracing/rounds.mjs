import { median } from '../measure.mjs';

const WARM_UP_MS = 1200;
const ROUNDS = 15;
const CALLS_PER_ROUND = 400;

/** Calls `chains` in turn, and prints the median time of a call. */
export function timeInRounds(chains, more) {
  let calls = 0;
  const round = () => {
    const began = performance.now();
    for (let call = 0; call < CALLS_PER_ROUND; call++)
      chains[calls++ % chains.length]({ total: 1 });
    return ((performance.now() - began) * 1000) / CALLS_PER_ROUND;
  };
  for (const until = performance.now() + WARM_UP_MS; performance.now() < until;) round();
  const microseconds = median(Array.from({ length: ROUNDS }, round));
  console.log(JSON.stringify({ microseconds, calls, ...more }));
}
