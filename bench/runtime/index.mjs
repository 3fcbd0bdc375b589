// Tracing off. Ten trivial steps a chain, eight different chains called in turn. Each side runs in
// a process of its own, five times, alternating; the figure is the median time of one chain's run.
import { inOwnProcess, median, report } from '../measure.mjs';

const PAIRS = [
  ['Synchronous pipeline', 'pipeline', 'tapable SyncWaterfallHook', 'tapable', 1],
  ['Asynchronous pipeline', 'asyncPipeline', 'tapable AsyncSeriesWaterfallHook', 'asyncTapable', 1],
  ['Asynchronous middleware', 'middleware', 'koa-compose', 'koa', 0.9],
  ['run() with inline hooks', 'run', 'hookable callHook', 'hookable', 0.25],
];
const side = new URL('side.mjs', import.meta.url);

for (const [name, ourSide, peerName, peerSide, limit] of PAIRS) {
  const rounds = Array.from({ length: 5 }, () => [
    inOwnProcess(side, [ourSide]),
    inOwnProcess(side, [peerSide]),
  ]);
  const [ours, peer] = [0, 1].map((index) => median(rounds.map((round) => round[index])));
  report({ name, ours, peer, peerName, unit: 'ns', limit });
}
