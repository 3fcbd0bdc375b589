import { statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { program } from './project.js';
import { parseTrace, paths } from './trace-files.js';

const TOOLS = `
  import fs from 'node:fs';
  const turn = () => new Promise((next) => setTimeout(next, 10));
  const live = () => 'traces/' + fs.readdirSync('traces').find((name) => name.endsWith('.chaintrace'));
  const step = () => {};`;

const service = (body: string) => program(TOOLS + body);
const runsOf = ({ spans }) => spans.filter((span) => span.parent === null);
const namesOf = (trace) => runsOf(trace).map((run) => run.name);
const partsOf = (project) => project.traces().sort((a, b) => a.header.part - b.header.part);
const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

describe('a file that is taken away is followed by a new one', () => {
  test.each([
    ['its folder is deleted', `fs.rmSync('traces', { recursive: true })`],
    ['it is renamed', `fs.renameSync(live(), 'old')`],
    [
      'it is renamed, and an empty one put in its place',
      `left = live(); fs.renameSync(left, 'old'); fs.writeFileSync(left, '')`,
    ],
    ['it is emptied', `fs.truncateSync(left = live())`],
  ])('%s', async (_title, takeAway) => {
    const { header, spans, stderr, stdout } = await service(`
      let left;
      run(null, 'before', {}, step);
      await turn();
      ${takeAway};
      run(null, 'after', {}, step);
      await turn();
      console.log(left ? fs.statSync(left).size : 0);
      if (left) fs.rmSync(left);`).trace();
    expect({ stdout, stderr, part: header.part }).toEqual({ stdout: '0\n', stderr: '', part: 2 });
    expect(paths(spans)).toEqual(['after', 'after > mid', 'after > mid > step']);
    expect(spans[2].location?.line).toBe(5);
  });

  test('a run under way ends in the file where it began', async () => {
    const { stdout, ...trace } = await service(`
      const slow = runAsync(null, 'slow', {}, [turn, turn, step]);
      await turn();
      fs.renameSync(live(), 'old');
      run(null, 'after', {});
      await slow;
      process.stdout.write(fs.readFileSync('old'));`).trace();
    expect(namesOf(trace)).toEqual(['after']);
    expect(parseTrace(stdout).spans.map((span) => span.outcome)).toEqual(Array(5).fill('ok'));
  });

  test('if that file is deleted, one warning says that the run is lost', async () => {
    const { code, stderr } = await service(`
      const remove = () => fs.rmSync('traces', { recursive: true });
      await runAsync(null, 'slow', {}, [turn, remove, turn, step, step]);`).run();
    expect(code).toBe(0);
    expect(stderr).toMatch(/^chainscope: .* was deleted or emptied\. Runs under way are lost\.\n$/);
  });
});

describe('at the size cap', () => {
  const CAP = { CHAINSCOPE_MAX_SIZE: '50kB' };
  const NEWEST = { ...CAP, CHAINSCOPE_KEEP: 'newest' };

  test('one warning names the cure, and tracing goes on once the file is rotated', async () => {
    const { stderr, ...trace } = await service(`
      for (let i = 0; i < 1000; i++) run(null, 'before', {}, step);
      await turn();
      fs.renameSync(live(), 'old');
      run(null, 'after', {});`).trace(undefined, CAP);
    expect(stderr).toMatch(/^chainscope: .* size cap of 50 kB, .*CHAINSCOPE_KEEP=newest.*\n$/);
    expect(namesOf(trace)).toEqual(['after']);
  });

  test('CHAINSCOPE_KEEP=newest keeps the latest runs whole, and counts the rest', async () => {
    const project = service(`
      let next = 0, most = 0;
      const size = () => fs.readdirSync('traces').reduce((all, name) => all + fs.statSync('traces/' + name).size, 0);
      const tick = () => new Promise((next) => setImmediate(next));
      await Promise.all([1, 2, 3].map(async () => {
        while (next < 1500) {
          await runAsync(null, String(next++), {}, [tick, tick]);
          most = Math.max(most, size());
        }
      }));
      console.log(most);`);
    const { stdout, stderr } = await project.run(undefined, NEWEST);
    expect(stderr).toBe('');
    expect(Number(stdout)).toBeLessThanOrEqual(50_000);

    const parts = partsOf(project);
    const kept = parts.flatMap(namesOf).map(Number);
    const spans = parts.flatMap((part) => part.spans);
    expect(sum(parts.map(({ path }) => statSync(path).size))).toBeGreaterThan(35_000);
    expect(kept).toEqual(kept.map((_, index) => 1500 - kept.length + index));
    expect(spans.filter((span) => span.outcome === 'ok')).toHaveLength(kept.length * 4);
    expect(spans.filter((span) => span.kind !== 'phase' && !span.location)).toEqual([]);
    expect(parts.at(-1).dropped).toEqual({ size: 1500 - kept.length });
  });

  test('then a run that alone outgrows it is cut short, and later runs are kept', async () => {
    const project = service(`
      run(null, 'huge', {}, Array(5000).fill(step));
      run(null, 'after', {});`);
    const { stderr, dropped, ...trace } = await project.trace(undefined, NEWEST);
    expect(stderr).toMatch(/^chainscope: one run has outgrown the size cap of 50 kB.*\n$/);
    expect({ names: namesOf(trace), dropped }).toEqual({ names: ['after'], dropped: { size: 1 } });
  });
});
