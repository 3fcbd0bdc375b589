import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../../../scripts/paths.mjs';
import { header as headerRecord, linesOf } from '../../../trace/traces.js';

export const CHECKOUT = join(root, 'examples/checkout/main.js');
export const SERVICE = join(root, 'examples/service/traffic.ts');
export const SHOP = join(root, 'test/browser/timeline/rig/shop.js');

/** Runs a program with the built library, and gives the text of its trace. */
export function traceOf(program: string) {
  const folder = mkdtempSync(join(tmpdir(), 'chainscope-timeline-'));
  try {
    const env = { ...process.env, CHAINSCOPE_TRACE: folder, CHAINSCOPE_VALUES: '1' };
    const loader = program.endsWith('.ts') ? ['--import', 'tsx'] : [];
    execFileSync(process.execPath, [...loader, program], { env, cwd: root });
    return readFileSync(join(folder, readdirSync(folder)[0]), 'utf8');
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A trace as far as the end of the first line that holds `text`, and the rest. */
export function cutAfter(trace: string, text: string) {
  if (!trace.includes(text)) throw new Error(`The trace has no ${text}`);
  const cut = trace.indexOf('\n', trace.indexOf(text)) + 1;
  return [trace.slice(0, cut), trace.slice(cut)];
}

export const header = (fields = {}) =>
  linesOf(headerRecord({ origin: 1.7e12, pid: 1, title: 'app.js', ...fields }));

interface Stage {
  name: string;
  /** Milliseconds. */
  time?: number;
  start?: object;
  end?: object;
}

/** The records of a pipeline whose stages follow one another, with ids from `id`. */
export function pipeline(name: string, stages: Stage[], { id = 1, at = 0, end = {} } = {}) {
  let ns = at * 1e6;
  const records: object[] = [{ start: id, kind: 'pipeline', name, ns }];
  stages.forEach((stage, index) => {
    const start = id + 1 + index;
    records.push({ start, parent: id, kind: 'stage', name: stage.name, ns, ...stage.start });
    ns += Math.round((stage.time ?? 1) * 1e6);
    records.push({ end: start, ns, ...stage.end });
  });
  return [...records, { end: id, ns, ...end }].map((record) => linesOf(record)).join('');
}
