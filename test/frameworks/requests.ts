import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { dist } from '../../scripts/paths.mjs';

export const PRELOAD = join(dist, 'runtime/node/register.cjs');
export const FRAMEWORKS = ['express', 'express-4', 'koa', 'koa-2', 'fastify'];

export const programPath = (name: string) => join(import.meta.dirname, 'programs', name);

/** Runs Node, traced with the preload unless told otherwise. Gives what it printed, and its requests. */
export async function runNode(
  args: string[],
  { traced = true, env = {}, node = process.execPath } = {},
) {
  const folder = mkdtempSync(join(tmpdir(), 'chainscope-frameworks-'));
  const tracing = {
    CHAINSCOPE_TRACE: folder,
    CHAINSCOPE_VALUES: '1',
    NODE_OPTIONS: `--require ${JSON.stringify(PRELOAD)}`,
  };
  try {
    const options = {
      env: { PATH: process.env.PATH, ...(traced && tracing), ...env },
      maxBuffer: 1e8,
    };
    const { stdout, stderr } = await promisify(execFile)(node, args, options);
    const files = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
    return { stdout, stderr, files, requests: files.flatMap(rootsIn) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A file's runs as trees, with each span's records merged. */
function rootsIn(text: string): any[] {
  const spans = new Map();
  const locations = new Map();
  const roots: any[] = [];
  for (const record of text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))) {
    if ('location' in record) locations.set(record.location, record);
    else if ('note' in record) Object.assign(spans.get(record.note), record);
    else if ('end' in record) {
      const by = spans.get(record.stoppedBy)?.name;
      Object.assign(spans.get(record.end), { outcome: 'ok', by }, record);
    } else if ('start' in record) {
      const span = {
        ...record,
        outcome: 'unfinished',
        location: locations.get(record.loc),
        children: [],
      };
      spans.set(record.start, span);
      (spans.get(record.parent)?.children ?? roots).push(span);
    }
  }
  return roots;
}

/** The requests by the `x-id` header that the programs send. */
export const byId = (requests: any[]) =>
  new Map(
    requests.map((request) => [
      (request.input.headers ?? request.children[0].input.headers)['x-id'],
      request,
    ]),
  );

/** A span's steps as text: `log[load:threw, show:skipped]`. */
export const outline = ({ children }): string =>
  children
    .map((step) => {
      const outcome = step.outcome === 'ok' ? '' : `:${step.outcome}`;
      return `${step.name}${outcome}${step.children.length > 0 ? `[${outline(step)}]` : ''}`;
    })
    .join(', ');

/** All that lies under a span, in the order that it started. */
export const stepsOf = ({ children }): any[] =>
  children.flatMap((step) => [step, ...stepsOf(step)]).sort((a, b) => a.start - b.start);
