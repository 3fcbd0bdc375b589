// What the preload costs. A request: a server with five middleware and a route answers JSON over
// loopback, to eight connections at once, and counts its own CPU time. Each side has a process of its
// own, and they take turns. Ours writes a file, with values off. The peer is the framework's
// OpenTelemetry instrumentation, with the one for HTTP, serialising its spans to OTLP JSON in batches.
import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median, report } from '../measure.mjs';

const FRAMEWORKS = process.env.BENCH_FRAMEWORK?.split(',') ?? ['express', 'fastify', 'koa'];
const STARTS = 100;
const CONNECTIONS = 8;
const REQUESTS_PER_ROUND = 2000;
const WARM_UP_ROUNDS = 5;
const ROUNDS = 9;
const REQUEST = 'GET /orders/42 HTTP/1.1\r\nHost: shop\r\nAuthorization: Bearer ada\r\n\r\n';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const PRELOAD = ['--require', here('../../dist/runtime/node/register.cjs')];
const folder = mkdtempSync(join(tmpdir(), 'chainscope-bench-'));
const env = { ...process.env, CHAINSCOPE_TRACE: folder, CHAINSCOPE_VALUES: '0' };

function timeStart(flags) {
  const began = performance.now();
  spawnSync(process.execPath, [...flags, here('empty.cjs')], { env, stdio: 'inherit' });
  return performance.now() - began;
}

async function startServer(framework, execArgv) {
  const server = fork(here('server.cjs'), [framework], { execArgv, env });
  const [port] = await once(server, 'message');
  const sockets = Array.from({ length: CONNECTIONS }, () => connect(port, '127.0.0.1'));
  const ask = async () => (await once(server.send('') && server, 'message'))[0];
  return {
    ask,
    /** The server's microseconds of CPU for a request. */
    async round() {
      const before = await ask();
      await Promise.all(sockets.map((socket) => send(socket, REQUESTS_PER_ROUND / CONNECTIONS)));
      return ((await ask()).cpu - before.cpu) / REQUESTS_PER_ROUND;
    },
    stop() {
      sockets.forEach((socket) => socket.destroy());
      return once(server.kill() && server, 'exit');
    },
  };
}

async function send(socket, count) {
  for (let sent = 0; sent < count; sent++) {
    socket.write(REQUEST);
    const [reply] = await once(socket, 'data');
    if (!reply.includes('"user":"ada"')) throw new Error(`A wrong reply: ${reply}`);
  }
}

async function compareRequests(framework) {
  const sides = [[], PRELOAD, ['--require', here('opentelemetry.cjs')]];
  const servers = await Promise.all(sides.map((flags) => startServer(framework, flags)));
  const times = servers.map(() => []);
  const filesBefore = readdirSync(folder).length;
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    for (const [side, server] of servers.entries()) times[side].push(await server.round());
  }
  const { spans } = await servers[2].ask();
  await Promise.all(servers.map((server) => server.stop()));
  if (!spans || readdirSync(folder).length === filesBefore)
    throw new Error('A side did not trace.');

  const [plain, ours, peer] = times.map((rounds) => median(rounds.slice(WARM_UP_ROUNDS)));
  const name = `CPU added to a request of ${framework} (${plain.toFixed(0)} µs untraced)`;
  const peerName = 'OpenTelemetry';
  report({ name, ours: ours - plain, peer: peer - plain, peerName, unit: 'µs', limit: 0.6 });
}

try {
  const starts = Array.from({ length: STARTS }, () => [timeStart(PRELOAD), timeStart([])]);
  const [ours, peer] = [0, 1].map((side) => median(starts.map((pair) => pair[side])));
  const name = 'Starting a process with no framework';
  report({ name, ours, peer, peerName: 'no preload', unit: 'ms', limit: 1.05 });
  report({ name: 'It writes', ours: readdirSync(folder).length, unit: 'files', limit: 0 });
  for (const framework of FRAMEWORKS) await compareRequests(framework);
} finally {
  rmSync(folder, { recursive: true });
}
