// `show --stats` and `diff` on 1,000,000 spans that all have different names, as spans named after
// an id do. The peer is the same command on the same spans with twenty names. Each run is the built
// command in a fresh process, with its output thrown away; a time is the median of several. Memory
// is the most that the process ever held, as the system counts it.
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dist } from '../../scripts/paths.mjs';
import { median, report } from '../measure.mjs';

const SPANS = 1e6;
const SPANS_PER_RUN = 10;
const FEW_NAMES = 20;
const PROCESSES = 3;
const TELL_MEMORY = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;

/** Pipelines of nine stages, whose times vary with the seed. */
function write(file, names, seed) {
  let text = `${JSON.stringify({ format: 'chaintrace', version: 1, origin: 1.8e12 })}\n`;
  let ns = 0;
  const tick = () => (ns += 500 + ((seed = (seed * 48_271) % 2_147_483_647) % 200_000));
  for (let root = 1; root <= SPANS; root += SPANS_PER_RUN) {
    text += `{"start":${root},"kind":"pipeline","name":"job ${root % names}","ns":${tick()}}\n`;
    for (let id = root + 1; id < root + SPANS_PER_RUN; id++) {
      text += `{"start":${id},"parent":${root},"kind":"stage","name":"load ${id % names}","ns":${tick()}}\n`;
      text += `{"end":${id},"ns":${tick()}}\n`;
    }
    text += `{"end":${root},"ns":${tick()}}\n`;
    if (text.length < 1e6) continue;
    appendFileSync(file, text);
    text = '';
  }
  appendFileSync(file, text);
  return file;
}

function run(args) {
  const command = ['--import', TELL_MEMORY, join(dist, 'cli/chainscope.cjs'), ...args];
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, command, {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`chainscope ${args.join(' ')} failed: ${stderr}`);
  return { ms: performance.now() - started, megabytes: (Number(stderr) * 1024) / 1e6 };
}

/** Measures and reports both commands. */
export function manyNames() {
  const folder = mkdtempSync(join(tmpdir(), 'chainscope-bench-'));
  try {
    const [many, few] = [SPANS, FEW_NAMES].map((names) =>
      [1, 2].map((seed) => write(join(folder, `${names}-${seed}.chaintrace`), names, seed)),
    );
    const commands = {
      'show --stats': ([file]) => ['show', '--stats', file],
      diff: (files) => ['diff', ...files],
    };
    for (const [command, argsFor] of Object.entries(commands)) {
      const pairs = Array.from({ length: PROCESSES }, () => ({
        ...run(argsFor(many)),
        peer: run(argsFor(few)).ms,
      }));
      const middle = (key) => median(pairs.map((pair) => pair[key]));
      const name = `1,000,000 different names, ${command}`;
      const time = { ours: middle('ms'), peer: middle('peer'), peerName: 'few names', unit: 'ms' };
      report({ name, ...time, limit: 3 });
      report({ name: `${name}, memory`, ours: middle('megabytes'), unit: 'MB', limit: 700 });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
