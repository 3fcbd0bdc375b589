import { describe, expect, test } from 'vitest';
import { program } from './project.js';
import { paths } from './trace-files.js';

/** A server that is started inside a hook, and `traffic`, which may call `send(path)`. */
const service = (traffic: string) =>
  program(`
import { once } from 'node:events';
import http from 'node:http';
import http2 from 'node:http2';
import { setTimeout as sleep } from 'node:timers/promises';
import { label } from 'chainscope';

function handle(request, response) {
  const [, route, argument] = request.url.split(/[/?]/);
  if (route === 'plain') return response.end();
  const answer = () => { response.statusCode = Number(argument) || 200; response.end(); };
  const routes = {
    status: () => runAsync(null, 'checkout', {}, [async function wait() { await sleep(5); label(argument); }, answer]),
    two: () => { run(null, 'audit', {}); run(null, 'checkout', {}); answer(); },
    body: () => request.resume().on('end', () => run(null, 'parsed', {}, answer)),
    hang: () => { run(null, 'checkout', {}); response.flushHeaders(); },
    slow: () => sleep(30).then(() => run(null, 'checkout', {}, answer)),
    late: () => { run(null, 'checkout', {}, () => void response.on('close', () => run(null, 'mail', {}))); answer(); },
  };
  routes[route]();
}

const listening = async (server) => (await once(server.listen(0, '127.0.0.1'), 'listening'), server);
let server;
await runAsync(null, 'boot', {}, async () => void (server = await listening(http.createServer(handle))));
const agent = new http.Agent({ keepAlive: true, maxSockets: 4 });
const open = (path, method) => http.request({ host: '127.0.0.1', port: server.address().port, path, method, agent });
const send = async (path) => (await once(open(path).end(), 'response'))[0].resume();
${traffic}
await sleep(20);
process.exit();`);

const requestsIn = (spans) => spans.filter((span) => span.kind === 'request');
const chainsIn = (spans) => paths(spans).filter((_, index) => spans[index].kind === 'run');

describe('a request in which a chain ran', () => {
  test('is a run, with its method, path, status and outcome', async () => {
    const { spans, records } = await service(`
      await Promise.all([200, 302, 400, 404, 500, 201].map((code) => send('/status/' + code + '?token=pw')));
      await send('/plain');
      await send('/two');
      await send('/slow');
      await send('/late');
      const posted = open('/body', 'POST');
      posted.write('a');
      await sleep(10);
      await once(posted.end('b'), 'response');
      (await send('/hang/left')).destroy();
      await send('/hang/waiting');`).trace();

    const requests = requestsIn(spans);
    expect(requests.map(({ name, status, outcome }) => [name, status, outcome]).sort()).toEqual([
      ['GET /hang/left', 'closed', 'incomplete'],
      ['GET /hang/waiting', undefined, 'unfinished'],
      ['GET /late', '200', 'ok'],
      ['GET /slow', '200', 'ok'],
      ['GET /status/200', '200', 'ok'],
      ['GET /status/201', '201', 'ok'],
      ['GET /status/302', '302', 'ok'],
      ['GET /status/400', '400', 'failed'],
      ['GET /status/404', '404', 'failed'],
      ['GET /status/500', '500', 'failed'],
      ['GET /two', '200', 'ok'],
      ['POST /body', '200', 'ok'],
    ]);
    expect(requests.every(({ parent }) => parent === null)).toBe(true);
    expect(chainsIn(spans)).toEqual(
      expect.arrayContaining([
        'GET /two > audit',
        'GET /two > checkout',
        'POST /body > parsed',
        'mail',
      ]),
    );

    const childOf = (request) => spans.find((span) => span.parent === request.id)!;
    const overlapping = requests.filter(({ name }) => name.includes('status'));
    expect(overlapping.map((one) => childOf(one).label)).toEqual(
      overlapping.map((one) => one.status),
    );
    const slow = requests.find(({ name }) => name === 'GET /slow');
    expect(childOf(slow).start - slow.start).toBeGreaterThan(20);
    const { stoppedBy } = records.find(({ end }) => end === Number(slow.id));
    expect(spans.find(({ id }) => id === String(stoppedBy))?.name).toBe('answer');
  });

  test('is one over HTTP/2 too', async () => {
    const { spans } = await service(`
      const second = await listening(http2.createServer(handle));
      const client = http2.connect('http://127.0.0.1:' + second.address().port);
      const ask = (path) => client.request({ ':path': path }).resume();
      await Promise.all(['/status/200', '/status/422?a=1', '/plain'].map((path) => once(ask(path), 'close')));
      const left = ask('/hang');
      await once(left, 'response');
      left.close(http2.constants.NGHTTP2_CANCEL);`).trace();
    expect(requestsIn(spans)).toMatchObject([
      { name: 'GET /status/200', status: '200', outcome: 'ok' },
      { name: 'GET /status/422', status: '422', outcome: 'failed' },
      { name: 'GET /hang', status: 'closed', outcome: 'incomplete' },
    ]);
    expect(chainsIn(spans)).toContain('GET /status/422 > checkout');
  });

  test('is not given to a listener', async () => {
    const { stdout } = await service(`
      (await import('chainscope/tracing')).subscribe(({ kind, parent }) => kind && console.log(kind, parent));
      await send('/two');`).trace();
    expect(stdout).toBe('run undefined\nrun undefined\n');
  });

  test.each([
    ['checkout', ['GET /two > checkout', 'GET /status/200 > checkout']],
    ['GET /two', ['GET /two > audit', 'GET /two > checkout']],
    ['!*/two,!boot', ['GET /status/200 > checkout']],
  ])('keeps what the filter %s names', async (filter, chains) => {
    const project = service(`await send('/two'); await send('/status/200');`);
    const { spans } = await project.trace(undefined, { CHAINSCOPE_FILTER: filter });
    expect(chainsIn(spans)).toEqual(chains);
  });

  test('is sampled whole, and counted once', async () => {
    const project = service(`for (let count = 0; count < 20; count++) await send('/two');`);
    const env = { CHAINSCOPE_SAMPLE: '0.5', CHAINSCOPE_FILTER: '!boot' };
    const { spans, dropped } = await project.trace(undefined, env);
    const kept = requestsIn(spans).length;
    expect(Math.abs(kept - 10)).toBeLessThanOrEqual(1);
    expect(chainsIn(spans)).toHaveLength(kept * 2);
    expect(dropped.sampling).toBe(20 - kept);
  });
});
