// The bundled language server, over LSP, beside tsserver 6 answering semantic diagnostics for the
// same file of a generated 2,000-file project. One entry file reaches 5% of it, the other all.
//
// Start: from spawning the process to the first diagnostics; the median of alternating runs. Both
//   sides have their bytecode cache from an earlier start, except in the line "no cache".
// Keystroke: the last letter of a hook key is typed and deleted in turn, and each answer is
//   checked. Our debounce is subtracted.
// Memory: the process's resident size; the median of samples over the last fifth of the edits.
//   Growth compares that with the third fifth.
// check: the whole command on 200 and on 2,000 files; the median of three runs. Then on 1,500 files
//   of which one imports the library, beside the command on that file alone.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dist } from '../../scripts/paths.mjs';
import { DEBOUNCE_MS } from '../../server/lsp/debounce.ts';
import { median, percentile, report } from '../measure.mjs';
import {
  generateProject,
  generateProjectWithOneUser,
  generateUnrelatedProject,
} from './project.mjs';
import { startChainscope, startTsserver } from './servers.mjs';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'chainscope-bench-')));
const [large, small, sparse, unrelated] = ['large', 'small', 'sparse', 'unrelated'].map((name) =>
  join(scratch, name),
);
const cached = {
  XDG_CACHE_HOME: join(scratch, 'cache'),
  NODE_COMPILE_CACHE: join(scratch, 'node'),
};
const uncached = { NODE_DISABLE_COMPILE_CACHE: '1' };
const peerName = 'tsserver';

async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

async function timeStart(start, file, env) {
  let server;
  const took = await timed(async () => {
    server = start(large, env);
    assert.equal((await server.open(file)).length, 1);
  });
  await server.stop();
  return took;
}

async function compareStarts(name, file, { env = cached, runs = 3, limit }) {
  const [ours, peer] = [[], []];
  for (let run = 0; run < runs; run++) {
    ours.push(await timeStart(startChainscope, file, env));
    peer.push(await timeStart(startTsserver, file, env));
  }
  report({ name, ours: median(ours), peer: median(peer), peerName, unit: 'ms', limit });
}

async function edit(start, file, edits) {
  const lines = readFileSync(file, 'utf8').split('\n');
  const line = lines.findIndex((text) => text.includes('befor:'));
  const at = { line, character: lines[line].indexOf('befor:') + 'befor'.length };
  const after = { line, character: at.character + 1 };
  const server = start(large, cached);
  await server.open(file);
  const [times, sizes] = [[], []];
  for (let count = 0; count < edits; count++) {
    const mistakes = count % 2;
    const type = () => (mistakes ? server.type(at, after, '') : server.type(at, at, 'e'));
    times.push(await timed(async () => assert.equal((await type()).length, mistakes)));
    sizes.push((await server.probe()).megabytes);
  }
  await server.stop();
  const sizeInFifth = (fifth) =>
    median(sizes.slice(((fifth - 1) * edits) / 5, (fifth * edits) / 5));
  return { p95: percentile(times, 0.95), size: sizeInFifth(5), earlierSize: sizeInFifth(3) };
}

async function compareEdits(reach, file, edits, limits = {}) {
  const ours = await edit(startChainscope, file, edits);
  const peer = await edit(startTsserver, file, edits);
  const keystroke = { ours: ours.p95 - DEBOUNCE_MS, peer: peer.p95, peerName, unit: 'ms' };
  report({ name: `Keystroke to diagnostic, p95, ${reach}`, ...keystroke, limit: limits.time });
  const memory = { name: `Memory after ${edits} edits, ${reach}`, ours: ours.size, unit: 'MB' };
  report({ ...memory, peer: peer.size, peerName, limit: limits.memory });
  report({ ...memory, peer: ours.earlierSize, peerName: 'half-way', limit: limits.growth });
}

async function measureUnrelated() {
  const server = startChainscope(unrelated, cached);
  const settled = server.next('chainscope/status');
  void server.open(generateUnrelatedProject(unrelated));
  await settled;
  await server.outline();
  const { megabytes, threads } = await server.probe();
  await server.stop();
  report({ name: 'Without the library, compilers loaded', ours: threads, unit: 'times', limit: 0 });
  report({ name: 'Without the library, memory', ours: megabytes, unit: 'MB' });
}

async function timeCheck(cwd, { paths = [], mistakes = 2 } = {}) {
  const command = [join(dist, 'cli/chainscope.cjs'), 'check', '--format', 'json', ...paths];
  const check = () => {
    const { stdout } = spawnSync(process.execPath, command, {
      cwd,
      env: { ...process.env, ...cached },
    });
    assert.equal(JSON.parse(stdout).length, mistakes);
  };
  return median([await timed(check), await timed(check), await timed(check)]);
}

try {
  const { some, all } = generateProject(large, 2000);
  generateProject(small, 200);

  await compareStarts('Start to first diagnostic, 5% reached, no cache', some, { env: uncached });
  await compareEdits('5% reached', some, 500, { time: 1, memory: 0.5, growth: 1.05 });
  await compareStarts('Start to first diagnostic, 5% reached', some, { runs: 5, limit: 0.4 });
  report({ name: 'Debounce', ours: DEBOUNCE_MS, unit: 'ms', limit: 100 });
  await compareEdits('all reached', all, 200);
  await compareStarts('Start to first diagnostic, all reached', all, {});
  await measureUnrelated();

  const [ours, peer] = [await timeCheck(large), await timeCheck(small)];
  report({
    name: 'check on 2,000 files',
    ours,
    peer,
    peerName: '200 files',
    unit: 'ms',
    limit: 11,
  });

  const user = generateProjectWithOneUser(sparse, 1500);
  report({
    name: 'check on 1,500 files, one of which imports the library',
    ours: await timeCheck(sparse, { mistakes: 1 }),
    peer: await timeCheck(sparse, { paths: [user], mistakes: 1 }),
    peerName: 'that file',
    unit: 'ms',
    limit: 2,
  });
} finally {
  rmSync(scratch, { recursive: true });
}
