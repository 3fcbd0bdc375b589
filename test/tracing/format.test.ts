import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LineBuffer } from '../../runtime/node/file/line-buffer.js';
import { program } from './project.js';
import { matchesSchema, parseTrace } from './trace-files.js';

const keptFile = readFileSync(new URL('version-1.chaintrace', import.meta.url), 'utf8');
const keptProgram = readFileSync(new URL('version-1.program.txt', import.meta.url), 'utf8');

test('the program that made the kept file of version 1 still writes the same records', async () => {
  const env = { CHAINSCOPE_VALUES: '1', CHAINSCOPE_FILTER: '!health' };
  const { records } = await program('', { 'shop.js': keptProgram }).trace(['shop.js'], env);
  const varies = new Set(['ns', 'origin', 'pid', 'cwd', 'file', 'stack', 'reason']);
  const steady = (all) =>
    JSON.parse(JSON.stringify(all, (key, value) => (varies.has(key) ? typeof value : value)));
  expect(steady(records)).toMatchObject(steady(parseTrace(keptFile).records));
});

test.each([
  { format: 'chaintrace', version: 2, origin: 0 },
  { start: 1, kind: 'run', name: 'save' },
  { start: 1, kind: 'step', name: 'save', ns: 0 },
  { end: 1, ns: 1.5 },
  { end: 1, ns: 1, undocumented: true },
  { location: 1, file: 'a.js', line: 0, column: 1 },
])('the schema refuses %j', (record) => {
  expect(matchesSchema(record)).toBe(false);
});

test('the fast encoder writes what JSON.stringify does', () => {
  const nearPowersOfTen = fc
    .tuple(fc.nat(17), fc.integer({ min: -1, max: 1 }))
    .map(([power, step]) => 10 ** power + step);
  const whole = fc.oneof(fc.nat(), fc.maxSafeNat(), nearPowersOfTen);
  const name = fc.oneof(
    fc.constantFrom('save', '\ud800'),
    fc.string({ unit: 'binary', maxLength: 80 }),
  );
  const start = fc.record(
    {
      start: whole,
      parent: whole,
      kind: fc.constantFrom('run', 'hook'),
      name,
      ns: whole,
      loc: whole,
      attempt: fc.constant(2),
      input: fc.jsonValue(),
    },
    { requiredKeys: ['start', 'kind', 'name', 'ns'] },
  );
  const end = fc.record(
    { end: whole, ns: whole, status: name, output: name },
    { requiredKeys: ['end', 'ns'] },
  );
  const agrees = (records: any[]) => {
    const lines = new LineBuffer(16);
    for (const record of records) {
      if ('start' in record) lines.addStart(record);
      else lines.addEnd(record);
    }
    const expected = records.map((record) => `${JSON.stringify(record)}\n`).join('');
    expect(lines.bytes.toString('utf8', 0, lines.length)).toBe(expected);
  };
  fc.assert(fc.property(fc.array(fc.oneof(start, end)), agrees), { seed: 6, numRuns: 500 });
});
