// Times one side of a pair, and prints nanoseconds for one chain's run, cold and warm.
import { AsyncMiddlewarePipeline, pipe, run } from 'chainscope';
import { createHooks } from 'hookable';
import compose from 'koa-compose';
import tapable from 'tapable';
import { median } from '../measure.mjs';

const CHAINS = 8;
const STEPS = 10;
/** Where most programs live: the engine is still compiling. */
const COLD_RUNS = 100_000;
/** The first half only warms up: on either side, the engine takes that long to optimise all 80 steps. */
const ROUNDS = 50;

// Each step gets source text of its own. Closures of one function would share their type feedback,
// which the steps of a real program do not.
let written = 0;
const write = (text, scope = {}) =>
  // oxlint-disable-next-line typescript/no-implied-eval
  new Function(...Object.keys(scope), `/* ${written++} */ return ${text}`)(...Object.values(scope));
const steps = (text) => Array.from({ length: STEPS }, () => write(text));

function tapped(Hook, tap, text) {
  const hook = new Hook(['count']);
  steps(text).forEach((step, index) => hook[tap](`step${index}`, step));
  return hook;
}

const COUNT_IN_DATA = '(data) => { data.count++; }';
const COUNT_THEN_NEXT = (next) => `async (data, next) => { data.count++; await ${next}; }`;

/** Each makes one chain: a function that adds `STEPS` to a number, or to `data.count`. */
const SIDES = {
  pipeline() {
    const pipeline = pipe(...steps('(count) => count + 1'));
    return (count) => pipeline.process(count);
  },
  tapable() {
    const hook = tapped(tapable.SyncWaterfallHook, 'tap', '(count) => count + 1');
    return (count) => hook.call(count);
  },
  asyncPipeline() {
    const pipeline = pipe(...steps('async (count) => count + 1'));
    return (count) => pipeline.process(count);
  },
  asyncTapable() {
    const hook = tapped(
      tapable.AsyncSeriesWaterfallHook,
      'tapPromise',
      'async (count) => count + 1',
    );
    return (count) => hook.promise(count);
  },
  middleware() {
    const pipeline = new AsyncMiddlewarePipeline().pipe(steps(COUNT_THEN_NEXT('next(data)')));
    return (_count, data) => pipeline.process(data);
  },
  koa() {
    const composed = compose(steps(COUNT_THEN_NEXT('next()')));
    return (_count, data) => composed(data);
  },
  run() {
    const hooks = (length) => `[${Array(length).fill(COUNT_IN_DATA).join()}]`;
    const keyed = `{ before: ${hooks(3)}, mid: ${hooks(4)}, after: ${hooks(3)} }`;
    return write(`(_count, data) => void run(source, 'event', data, ${keyed})`, {
      run,
      source: {},
    });
  },
  hookable() {
    const hooks = createHooks();
    for (const step of steps(COUNT_IN_DATA)) hooks.hook('event', step);
    return (_count, data) => hooks.callHook('event', data);
  },
};

const name = process.argv[2];
const chains = Array.from({ length: CHAINS }, SIDES[name]);
const data = { count: 0 };

function runAtOnce(runs) {
  let count = 0;
  for (let index = 0; index < runs; index++) count = chains[index % CHAINS](count, data) ?? 0;
  return count;
}

async function runAwaiting(runs) {
  let count = 0;
  for (let index = 0; index < runs; index++)
    count = (await chains[index % CHAINS](count, data)) ?? 0;
  return count;
}

// A side is awaited only if it gives a promise.
const runAll = chains[0](0, data) instanceof Promise ? runAwaiting : runAtOnce;
await new Promise(setImmediate);

async function timed(runs) {
  data.count = 0;
  const started = performance.now();
  const counted = (await runAll(runs)) + data.count;
  const nanoseconds = ((performance.now() - started) * 1e6) / runs;
  if (counted !== runs * STEPS)
    throw new Error(`${name} ran ${counted} steps, not ${runs * STEPS}`);
  return nanoseconds;
}

const cold = await timed(COLD_RUNS);
// The two fastest sides need more runs for a round to be long enough to time.
const runs = name === 'pipeline' || name === 'tapable' ? 200_000 : 20_000;
const samples = [];
for (let round = 0; round < ROUNDS; round++) samples.push(await timed(runs));
console.log(JSON.stringify({ cold, warm: median(samples.slice(ROUNDS / 2)) }));
