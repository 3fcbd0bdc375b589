import { expect, test } from 'vitest';
import { RunClock } from '../../runtime/tracing/consumers/run-clock.js';
import { program } from './project.js';

function setUp() {
  let now = 0;
  const pieces: { began: number; ms: number }[] = [];
  const ownTime = (until = Infinity) =>
    pieces.reduce((total, { began, ms }) => total + (began < until ? ms : 0), 0);
  const clock = new RunClock({ now: () => now, ownTime });
  const span = (id: number, root: number, startedAt?) => ({ id, root, startedAt }) as any;
  return {
    start: (id, root, startedAt?) => clock.nsAtStart(span(id, root, startedAt)) / 1e6,
    end: (id, root) => clock.nsIn(span(id, root)) / 1e6,
    pass: (ms: number) => void (now += ms),
    work(ms: number) {
      pieces.push({ began: now, ms });
      now += ms;
    },
  };
}

test("the tracer's own work stops the clock of its run, and of no other", () => {
  const { start, end, pass, work } = setUp();
  work(80);
  expect([start(1, 1), start(2, 2)]).toEqual([80, 80]);
  work(30);
  expect(start(3, 2)).toBe(80);
  pass(5);
  expect([end(3, 2), end(2, 2), end(1, 1), start(4, 4)]).toEqual([85, 85, 115, 115]);
});

test('a request starts at its arrival, and is not charged for the work since', () => {
  const { start, end, pass, work } = setUp();
  work(7);
  pass(5);
  work(50);
  expect(start(1, 1, 10)).toBe(10);
  work(80);
  expect([start(2, 1), end(1, 1)]).toEqual([12, 12]);
});

test('loading a source map is charged to no span', async () => {
  // Reading the map moves the tracer's clock an hour on, so the test depends on no real timing.
  const project = program(`run(null, 'save', {}, (await import('./step.js')).step);`, {
    'step.js': 'export function step() {}\n//# sourceMappingURL=step.map',
    'step.map': JSON.stringify({ version: 3, sources: ['step.ts'], names: [], mappings: 'AAAA' }),
    'slow-disk.cjs': `
      const fs = require('node:fs');
      const prototype = Object.getPrototypeOf(performance);
      const [{ readFileSync }, { now }] = [fs, prototype];
      let ahead = 0;
      prototype.now = function () { return now.call(this) + ahead; };
      fs.readFileSync = (file, ...rest) => {
        if (String(file).endsWith('.map')) ahead += 3_600_000;
        return readFileSync(file, ...rest);
      };
      process.on('exit', () => console.log(ahead));`,
  });
  const { spans, stdout } = await project.trace(['--require', './slow-disk.cjs', 'main.js']);
  expect(stdout).toBe('3600000\n');
  expect(spans[2].location?.file).toBe(project.path('step.ts'));
  expect(Math.max(...spans.map((span) => span.duration!))).toBeLessThan(3_000_000);
});
