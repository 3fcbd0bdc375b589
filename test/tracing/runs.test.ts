import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { AsyncMiddlewarePipeline, label, pipe, run, runAsync } from '../../runtime/node/index.js';
import { Chain, IO } from '../../runtime/node/links.js';
import { record, subscribe } from '../../runtime/node/tracing.js';
import { paths } from './trace-files.js';

describe('label', () => {
  const chains = (spans) =>
    spans.filter(({ kind }) => kind === 'run').map(({ name, label: text }) => [name, text]);

  test('names the innermost chain that is running, across await', async () => {
    const { spans } = await record(() =>
      runAsync(null, 'outer', {}, async () => {
        label('replaced');
        run(null, 'inner', {}, () => label('sku 4'));
        await sleep(1);
        label('order 7');
      }),
    );
    expect(chains(spans)).toEqual([
      ['outer', 'order 7'],
      ['inner', 'sku 4'],
    ]);
    expect(spans.filter((span) => span.label)).toHaveLength(2);
  });

  test('passes over a chain that has ended', async () => {
    const { spans } = await record(() =>
      runAsync(null, 'outer', {}, async () => {
        run(null, 'inner', {}, () => void setImmediate(() => label('from a timer')));
        await new Promise((resolve) => setImmediate(resolve));
      }),
    );
    expect(chains(spans)).toEqual([
      ['outer', 'from a timer'],
      ['inner', undefined],
    ]);
  });

  test('does nothing with tracing off, or outside a chain', () => {
    expect(label('off')).toBeUndefined();
    expect(record(() => label('outside')).spans).toEqual([]);
  });

  test('reaches a listener on the end record', () => {
    const records: any[] = [];
    const stop = subscribe((line) => records.push(line));
    pipe(() => label('order 7')).process(0);
    stop();
    expect(records.at(-1)).toMatchObject({ end: expect.any(Number), label: 'order 7' });
    expect(records.filter((line) => 'note' in line)).toEqual([]);
  });
});

describe('a chain that starts after its outermost chain has ended', () => {
  const STARTERS = {
    event: (hook) => run(null, 'boot', {}, hook),
    'async event': (hook) => runAsync(null, 'boot', {}, hook),
    pipeline: (stage) => pipe(stage).process(0),
    'async pipeline': (stage) => pipe(async () => stage()).process(0),
    middleware: (step) => new AsyncMiddlewarePipeline().pipe(step).process(0),
    links: (execute) => new Chain().add({ execute }).execute(new IO()),
  };

  async function poll(start) {
    let ticks;
    await start(() => {
      ticks = (async () => {
        await sleep(1);
        for (let count = 0; count < 10; count++) run(null, 'tick', {});
      })();
    });
    await ticks;
  }

  async function ticksHeard(start, options) {
    const starts: any[] = [];
    const stop = subscribe((line: any) => line.name === 'tick' && starts.push(line), options);
    await poll(start);
    stop();
    return starts;
  }

  test.each(Object.entries(STARTERS))('is a run of its own, after a %s', async (_name, start) => {
    const { spans } = await record(() => poll(start));
    expect(paths(spans).slice(-10)).toEqual(Array(10).fill('tick'));
    expect(await ticksHeard(start, { filter: ['tick'] })).toHaveLength(10);
    const sampled = await ticksHeard(start, { sample: 0.5 });
    expect(Math.abs(sampled.length - 5)).toBeLessThanOrEqual(1);
  });

  test('stays inside while the outermost chain runs, though its own step has ended', async () => {
    const { spans } = await record(() =>
      runAsync(null, 'boot', {}, [
        function start() {
          setImmediate(() => run(null, 'tick', {}));
        },
        () => new Promise<void>((resolve) => setImmediate(resolve)),
      ]),
    );
    expect(paths(spans)).toContain('boot > mid > start > tick');
  });
});
