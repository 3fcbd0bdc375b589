import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runSummary } from '../../trace/index.js';
import { parseTrace } from '../tracing/trace-files.js';
import { contentsOf, read } from './traces.js';

const kept = readFileSync(
  new URL('../tracing/version-1-requests.chaintrace', import.meta.url),
  'utf8',
);

test('the kept file with requests opens whole', () => {
  const trace = read(kept);
  const { spans, warnings } = contentsOf(trace);
  expect(warnings).toEqual([]);
  const essentials = ({ kind, name, outcome, status, label, error, location, input, output }) => ({
    kind,
    name,
    outcome,
    status,
    label,
    error,
    location,
    input,
    output,
  });
  expect(spans).toHaveLength(21);
  expect(spans.map(essentials)).toEqual(parseTrace(kept).spans.map(essentials));
  expect(spans.find(({ error }) => error).error.cause.errors[0].code).toBe('ECONNREFUSED');
  expect(
    trace.roots.map((root) => [trace.route(root), runSummary(trace, root, false).verdict]),
  ).toEqual(['ok', 'failed', 'threw', 'unfinished'].map((verdict) => ['/orders/:id', verdict]));
});
