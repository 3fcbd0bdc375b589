import { build } from 'esbuild';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/paths.mjs';
import {
  byId,
  FRAMEWORKS,
  outline,
  PRELOAD,
  programPath,
  runNode,
  stepsOf,
} from '../frameworks/requests.js';
import { Project } from '../tracing/project.js';
import { NODES } from './tool-project.js';

const SHOP = programPath('shop.mjs');
const FLAT = 'signIn, show[price[mid[addTax]]]';
const ALL = {
  express: FLAT,
  koa: 'signIn[show[price[mid[addTax]]]]',
  fastify: FLAT,
  inject: FLAT,
  http2: FLAT,
};
const BY_FLAG = { env: { NODE_OPTIONS: '' } };

const outlines = (requests) =>
  Object.fromEntries([...byId(requests)].map(([id, request]) => [id, outline(request)]));

describe('an application as modules', () => {
  test.each([
    ['--require', ['--require', 'chainscope/register']],
    ['--import', ['--import', 'chainscope/register']],
    ['tsx', ['--require', PRELOAD, '--import', 'tsx']],
    ['two preloads', ['--require', PRELOAD, '--import', 'chainscope/register']],
  ])('is traced under %s, with its chains and what its steps add', async (_, flags) => {
    const { requests, stderr } = await runNode([...flags, SHOP], BY_FLAG);
    expect({ stderr, ...outlines(requests) }).toEqual({ stderr: '', ...ALL });
    const lines = readFileSync(SHOP, 'utf8').split('\n');
    for (const request of requests) {
      const [signIn] = stepsOf(request);
      expect(request.reason).toBe('`show` answered');
      expect(lines[signIn.location.line - 1]).toContain('function signIn');
      expect(
        [signIn.input, signIn.output].map((value) =>
          JSON.stringify(value).includes('"user":"ada"'),
        ),
      ).toEqual([false, true]);
    }
  });

  test('shows only its chains without the preload', async () => {
    const { requests } = await runNode([SHOP], BY_FLAG);
    expect(outlines(requests.filter(({ kind }) => kind === 'request')).express).toBe(
      'price[mid[addTax]]',
    );
  });

  test('keeps only the chain that a filter names, inside its request', async () => {
    const { requests } = await runNode([SHOP], { env: { CHAINSCOPE_FILTER: 'price' } });
    expect(requests.map(({ name }) => name)).toEqual(Object.keys(ALL).map(() => 'GET /'));
    expect(new Set(requests.map(outline))).toEqual(new Set(['price[mid[addTax]]']));
  });

  test('in a bundle shows the steps of Express and Fastify, and none of Koa', async () => {
    const outfile = new Project({}).path('bundle.cjs');
    await build({
      entryPoints: [SHOP],
      outfile,
      bundle: true,
      platform: 'node',
      sourcemap: true,
      external: ['chainscope'],
      logLevel: 'error',
    });
    const { requests, stderr } = await runNode([outfile]);
    expect({ stderr, ...outlines(requests) }).toEqual({
      stderr: '',
      ...ALL,
      koa: 'price[mid[addTax]]',
    });
    expect(stepsOf(byId(requests).get('express'))[0].location.file).toBe(SHOP);
  });
});

/** What a run of the cases says of each request. */
const told = ({ requests }) =>
  Object.fromEntries(
    [...byId(requests)].map(([id, request]) => [id, `${outline(request)}: ${request.reason}`]),
  );

test('Node 20 gives the same traces as Node 24', async () => {
  const cases = [programPath('run-cases.cjs'), ...FRAMEWORKS];
  const [old, current] = await Promise.all(
    [NODES[20], NODES[24]].map((node) => runNode(cases, { node })),
  );
  expect(told(old)).toEqual(told(current));
  const modules = await runNode(['--import', 'tsx', SHOP], { node: NODES[20] });
  expect(outlines(modules.requests)).toEqual(ALL);
});

test('beside OpenTelemetry, in either order, both tracers show what they show alone', async () => {
  const otel = ['--require', programPath('opentelemetry.cjs')];
  const ours = ['--require', PRELOAD];
  const cases = [programPath('run-cases.cjs'), 'express', 'koa', 'fastify'];
  const [oursAlone, otelAlone, ...together] = await Promise.all(
    [ours, otel, [...ours, ...otel], [...otel, ...ours]].map((flags) =>
      runNode([...flags, ...cases], BY_FLAG),
    ),
  );
  expect(otelAlone.stderr).toContain('middleware - log');
  for (const run of together) {
    expect(told(run)).toEqual(told(oursAlone));
    expect(JSON.parse(run.stdout)).toEqual(JSON.parse(otelAlone.stdout));
    expect(run.stderr).toBe(otelAlone.stderr);
  }
});

const SERVE = `
  const server = app.listen(0, '127.0.0.1', async () => {
    for (const _ of [1, 2]) {
      const reply = await fetch('http://127.0.0.1:' + server.address().port, { headers: { connection: 'close' } });
      console.log(reply.status);
    }
    server.close();
  });`;

test("NestJS's function is not taken for the controller that it is named after", async () => {
  const project = new Project(
    {
      'node_modules/@nestjs/core/index.js': `exports.route = (name) =>
        Object.defineProperty((req, res) => res.sendStatus(403), 'name', { value: name });`,
      'main.cjs': `const app = require('express')().get('/', require('@nestjs/core').route('Orders.list'));${SERVE}`,
    },
    ['express'],
  );
  const { requests } = await runNode([project.path('main.cjs')]);
  expect(requests[0].reason).toBe('`NestJS` answered');
});

test('a router of another shape is left alone, with one warning', async () => {
  const project = new Project({
    'main.cjs': `const router = require('router')().use((req, res) => res.end());
      const app = require('node:http').createServer((req, res) => router(req, res, () => {}));${SERVE}`,
  });
  cpSync(join(root, 'node_modules/router'), project.path('node_modules/router'), {
    recursive: true,
  });
  for (const file of ['index.js', 'lib/layer.js'].map((name) => `node_modules/router/${name}`))
    project.write({
      [file]: readFileSync(project.path(file), 'utf8').replaceAll('handleRequest', 'call'),
    });
  const { stdout, stderr, files } = await runNode([project.path('main.cjs')], {
    env: { NODE_PATH: join(root, 'node_modules') },
  });
  expect({ stdout, files }).toEqual({ stdout: '200\n200\n', files: [] });
  expect(stderr).toMatch(/^chainscope: the steps of Express are not traced: [^\n]+\n$/);
});

test("Koa 1's koa-compose is left alone, with one warning", async () => {
  const project = new Project({
    'node_modules/koa-compose/package.json': '{}',
    'node_modules/koa-compose/index.js':
      'module.exports = (list) => function* (next) { yield list[0].call(this, next); };',
    'main.cjs': `console.log(...require('koa-compose')([function () { return this.name; }]).call({ name: 'kept' }));`,
  });
  const { stdout, stderr } = await runNode([project.path('main.cjs')]);
  expect(stdout).toBe('kept\n');
  expect(stderr).toMatch(/^chainscope: the steps of Koa are not traced: [^\n]+\n$/);
});

test('a process with no framework loads no tracer, and writes no file', async () => {
  const program = `const app = require('node:http').createServer((req, res) => res.end());${SERVE}
    process.on('exit', () => console.log(Object.keys(require.cache).join()));`;
  const { stdout, files } = await runNode(['-e', program]);
  expect({ stdout, files }).toEqual({ stdout: `200\n200\n${PRELOAD}\n`, files: [] });
});

test('with tracing off, nothing is patched', async () => {
  const program = `console.log(require('node:module').prototype._compile + require('router').prototype.handle)`;
  const [plain, preloaded] = await Promise.all(
    [[], ['--require', PRELOAD]].map((flags) =>
      runNode([...flags, '-e', program], { traced: false }),
    ),
  );
  expect(preloaded.stdout).toBe(plain.stdout);
});

test("Next.js's command does not pass the preload on, since it would garble it", async () => {
  const project = new Project({
    'node_modules/next/package.json': '{}',
    'node_modules/next/dist/bin/next': 'console.log(process.env.NODE_OPTIONS)',
  });
  const env = { NODE_OPTIONS: `--no-warnings --require ${JSON.stringify(PRELOAD)}` };
  const { stdout } = await runNode([project.path('node_modules/next/dist/bin/next')], { env });
  expect(stdout.trim()).toBe('--no-warnings');
});

describe('chainscope trace', () => {
  const trace = (...args: string[]) =>
    runNode([join(root, 'dist/cli/chainscope.cjs'), 'trace', ...args], {
      traced: false,
      env: { NODE_OPTIONS: '--title=kept' },
    });
  const example = [process.execPath, join(root, 'examples/express/main.js')];

  test('names the step of the example that hangs', async () => {
    const { stdout } = await trace('--', ...example);
    expect(stdout).toMatch(/`auditLargeRefund`.* had neither called `next` nor answered/);
  });

  test('leaves the preload out when asked', async () => {
    const { stdout, stderr } = await trace('--no-frameworks', '--', ...example, '0.1');
    expect(stdout).not.toContain('auditLargeRefund');
    expect(stderr).toContain('Nothing was traced');
  });

  test("keeps the user's NODE_OPTIONS", async () => {
    expect((await trace('--', process.execPath, '-p', 'process.title')).stdout).toBe('kept\n');
  });

  test("does not keep a program under Node's permission model from starting", async () => {
    const flag = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    expect((await trace('--', process.execPath, flag, '-p', '1')).stdout).toBe('1\n');
  });
});
