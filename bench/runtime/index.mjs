// Tracing off. Ten trivial steps a chain, eight different chains called in turn. Each side runs in
// a process of its own, five times, alternating; the figure is the median time of one chain's run:
// cold over the process's first 100,000 runs, and warm once the engine has optimised it.
import { inOwnProcess, median, report } from '../measure.mjs';

const PAIRS = [
  ['Synchronous pipeline', 'pipeline', 'tapable SyncWaterfallHook', 'tapable', { warm: 1 }],
  [
    'Asynchronous pipeline',
    'asyncPipeline',
    'tapable AsyncSeriesWaterfallHook',
    'asyncTapable',
    { warm: 1 },
  ],
  ['Asynchronous middleware', 'middleware', 'koa-compose', 'koa', { cold: 1.1, warm: 0.9 }],
  ['run() with inline hooks', 'run', 'hookable callHook', 'hookable', { warm: 0.25 }],
];
const side = new URL('side.mjs', import.meta.url);

for (const [name, ourSide, peerName, peerSide, limits] of PAIRS) {
  const rounds = Array.from({ length: 5 }, () => [
    inOwnProcess(side, [ourSide]),
    inOwnProcess(side, [peerSide]),
  ]);
  for (const state of ['cold', 'warm']) {
    const [ours, peer] = [0, 1].map((index) => median(rounds.map((round) => round[index][state])));
    report({ name: `${name}, ${state}`, ours, peer, peerName, unit: 'ns', limit: limits[state] });
  }
}
