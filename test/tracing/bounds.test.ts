import { statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { program } from './project.js';

const service = (runs: number) =>
  program(`
    const price = pipe((x) => x + 1);
    for (let i = 0; i < ${runs}; i++) {
      await runAsync(null, i % 2 ? 'pay_card' : 'health', { i, ssn: '1' }, async () => {
        await null;
        price.process(i);
      });
    }`);

const SPANS_PER_RUN = 5;
const rootsOf = (spans) => spans.filter((span) => span.parent === null);

describe('values', () => {
  test('are off by default', async () => {
    expect((await service(1).trace()).spans[0]).not.toHaveProperty('input');
  });

  test('CHAINSCOPE_VALUES=0 keeps them off under an inspector', async () => {
    const args = ['--inspect=127.0.0.1:0', 'main.js'];
    const { spans } = await service(1).trace(args, { CHAINSCOPE_VALUES: '0' });
    expect(spans[0]).not.toHaveProperty('input');
  });

  test('CHAINSCOPE_MASK adds keys to mask', async () => {
    const env = { CHAINSCOPE_VALUES: '1', CHAINSCOPE_MASK: 'iban, SSN' };
    expect((await service(1).trace(undefined, env)).spans[0].input).toEqual({
      i: 0,
      ssn: '[Masked]',
    });
  });
});

describe('what is left out is whole runs, and is counted', () => {
  test('by sampling', async () => {
    const { spans, dropped } = await service(1000).trace(undefined, { CHAINSCOPE_SAMPLE: '0.1' });
    const roots = rootsOf(spans);
    expect(Math.abs(roots.length - 100)).toBeLessThan(5);
    expect(new Set(roots.map((span) => span.name))).toEqual(new Set(['health', 'pay_card']));
    expect(spans).toHaveLength(roots.length * SPANS_PER_RUN);
    expect(dropped).toEqual({ sampling: 1000 - roots.length });
  });

  test.each(['pay*', '!health', '*, !h*h', 'pay_card,pipeline'])(
    'by the filter %s',
    async (filter) => {
      const { spans, dropped } = await service(10).trace(undefined, { CHAINSCOPE_FILTER: filter });
      expect(rootsOf(spans).map((span) => span.name)).toEqual(Array(5).fill('pay_card'));
      expect(dropped).toEqual({ filter: 5 });
    },
  );

  test('also when it is everything, in a few lines', async () => {
    const { records, dropped } = await service(1000).trace(undefined, { CHAINSCOPE_SAMPLE: '0' });
    expect(dropped).toEqual({ sampling: 1000 });
    expect(records.length).toBeLessThan(15);
  });

  test('by the size cap', async () => {
    const env = { CHAINSCOPE_MAX_SIZE: '50kB' };
    const { path, spans, dropped } = await service(1000).trace(undefined, env);
    const kept = rootsOf(spans).length;
    expect(statSync(path).size).toBeGreaterThan(40_000);
    expect(statSync(path).size).toBeLessThanOrEqual(50_000);
    expect(spans.filter((span) => span.outcome === 'ok')).toHaveLength(kept * SPANS_PER_RUN);
    expect(dropped).toEqual({ size: 1000 - kept });
  });
});

test('one run that outgrows the cap is cut short, and what it had opened is closed', async () => {
  const project = program(`run(null, 'huge', {}, Array(5000).fill(() => {}));`);
  const { path, spans, dropped } = await project.trace(undefined, { CHAINSCOPE_MAX_SIZE: '20kb' });
  expect(statSync(path).size).toBeLessThan(20_500);
  expect(spans.filter((span) => span.outcome !== 'ok')).toEqual([]);
  expect(dropped).toEqual({ size: 1 });
});

test('a setting that makes no sense is named, and ignored', async () => {
  const env = { CHAINSCOPE_SAMPLE: '10%', CHAINSCOPE_MAX_SIZE: 'big', CHAINSCOPE_VALUES: 'yes' };
  const { spans, stderr } = await service(2).trace(undefined, env);
  expect(spans).toHaveLength(2 * SPANS_PER_RUN);
  expect(stderr.trim().split('\n').sort()).toEqual([
    'chainscope: CHAINSCOPE_MAX_SIZE="big" is ignored. Give a size such as 500MB.',
    'chainscope: CHAINSCOPE_SAMPLE="10%" is ignored. Give a number from 0 to 1.',
    'chainscope: CHAINSCOPE_VALUES="yes" is ignored. Give 1 or 0.',
  ]);
});

test('records are written as they come, also in one synchronous loop', async () => {
  const project = program(`
    import { readdirSync, statSync } from 'node:fs';
    for (let i = 0; i < 5000; i++) run(null, 'save', { i }, () => {});
    console.log(statSync('traces/' + readdirSync('traces')[0]).size);`);
  const { path, stdout, spans } = await project.trace();
  expect(statSync(path).size - Number(stdout)).toBeLessThan(64 * 1024);
  expect(statSync(path).size / spans.length).toBeLessThan(150);
});

test('a chain that starts its successor keeps neither its ancestors nor their data', async () => {
  const project = program(`
    let first;
    const tick = (left, done) => runAsync(null, 'tick', { left }, (data) => {
      first ??= new WeakRef(data);
      setImmediate(left ? tick : done, left - 1, done);
    });
    await new Promise((done) => tick(200, () => { gc(); console.log(first.deref()); done(); }));`);
  expect((await project.trace(['--expose-gc', 'main.js'])).stdout).toBe('undefined\n');
});
