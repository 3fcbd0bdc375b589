import { Ajv2020 } from 'ajv/dist/2020.js';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SpanList } from '../../runtime/tracing/consumers/span-list.js';

const schemaUrl = new URL('../../docs/chaintrace.schema.json', import.meta.url);

export const matchesSchema = new Ajv2020().compile(JSON.parse(readFileSync(schemaUrl, 'utf8')));

/** Every trace that a test reads comes through here, and so is checked against the schema. */
export function parseTrace(text: string) {
  if (!text.endsWith('\n')) throw new Error('The last line is cut off.');
  const records: any[] = text
    .slice(0, -1)
    .split('\n')
    .map((line) => JSON.parse(line));
  const list = new SpanList();
  for (const record of records as Record<string, never>[]) {
    if (!matchesSchema(record)) throw new Error(`Not in the schema: ${JSON.stringify(record)}`);
  }
  for (const record of records) {
    if ('start' in record) list.writeStart(record);
    else if ('end' in record) list.writeEnd(record);
    else list.write(record);
  }
  const dropped: Record<string, number> = {};
  for (const { cause, dropped: count } of records) {
    if (cause) dropped[cause] = (dropped[cause] ?? 0) + count;
  }
  return { header: records[0], records, spans: list.finish(), dropped };
}

export function tracesIn(folder: string) {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names
    .filter((name) => name.endsWith('.chaintrace'))
    .map((name) => join(folder, name))
    .map((path) => ({ path, ...parseTrace(readFileSync(path, 'utf8')) }));
}

type Named = { id: string; parent: string | null; name: string };

/** Each span as the names from its root down to it, such as `save > mid > store`. */
export function paths(spans: readonly Named[]) {
  const byId = new Map<string | null, string>();
  for (const { id, parent, name } of spans) {
    byId.set(id, parent === null ? name : `${byId.get(parent)} > ${name}`);
  }
  return [...byId.values()];
}
