import type { SourceMapPayload } from 'node:module';
import type { SourceLocation } from '../../tracing/span.js';
import { builtin } from '../platform/builtins.js';

/** Takes a position in generated code, counted from 0, to the original source. */
export type Mapping = (line: number, column: number) => SourceLocation | undefined;

interface VitestWorker {
  evaluatedModules?: { getModuleSourceMapById(id: string): { map: SourceMapPayload } | null };
}

/** A script's name as a path, if it is a file. */
export function toPath(name: string): string {
  return name.startsWith('file://') ? builtin('node:url').fileURLToPath(name) : name;
}

/** The map of the script at `path`, which names it by `mapUrl`. One that is missing or damaged is no map. */
export function loadMapping(path: string, mapUrl: string | undefined): Mapping | undefined {
  try {
    const scriptUrl = builtin('node:url').pathToFileURL(path);
    if (!mapUrl) return mappingOf(mapKeptByVitest(path), scriptUrl);
    if (mapUrl.startsWith('data:')) return mappingOf(parse(decodeInline(mapUrl)), scriptUrl);
    const url = new URL(mapUrl, scriptUrl);
    const fs = builtin('node:fs');
    const isNearby = url.protocol === 'file:' && url.host === scriptUrl.host && fs.existsSync(url);
    return isNearby ? mappingOf(parse(fs.readFileSync(url, 'utf8')), url) : undefined;
  } catch {
    return undefined;
  }
}

/** Vitest puts a map in the script only for a debugger, and otherwise keeps it beside the module. */
function mapKeptByVitest(path: string): SourceMapPayload | undefined {
  const modules = (globalThis as { __vitest_worker__?: VitestWorker }).__vitest_worker__
    ?.evaluatedModules;
  return modules?.getModuleSourceMapById(path.replaceAll('\\', '/'))?.map;
}

const parse = (text: string) => JSON.parse(text.replace(/^\uFEFF/, '')) as SourceMapPayload;

function decodeInline(url: string): string {
  const comma = url.indexOf(',');
  const data = url.slice(comma + 1);
  const isBase64 = url.slice(0, comma).endsWith(';base64');
  return isBase64 ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data);
}

function mappingOf(payload: SourceMapPayload | undefined, base: URL): Mapping | undefined {
  if (!payload) return undefined;
  const map = new (builtin('node:module').SourceMap)({ ...payload, sourcesContent: [] });
  const root = payload.sourceRoot ? payload.sourceRoot.replace(/\/?$/, '/') : '';
  const files = new Map<string, string>();
  return (line, column) => {
    const entry = map.findEntry(line, column);
    // An entry from an earlier line belongs to other code: this code is the compiler's own.
    if (!('originalSource' in entry) || !entry.originalSource || entry.generatedLine !== line) {
      return undefined;
    }
    const source = entry.originalSource;
    const file = files.get(source) ?? resolveSource(root, source, base);
    files.set(source, file);
    return { file, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
  };
}

/** Sources should be URLs, but many tools write paths, in which `%` and `#` mean themselves. */
function resolveSource(root: string, source: string, base: URL): string {
  const path = builtin('node:path');
  const name = path.isAbsolute(source) || hasScheme(source) ? source : root + source;
  if (name.startsWith('webpack://')) return path.resolve(name.replace(/^webpack:\/\/[^/]*\//, ''));
  if (hasScheme(name)) return toPath(name);
  const folder = path.dirname(toPath(base.href));
  const asPath = path.resolve(folder, name);
  if (!name.includes('%') || builtin('node:fs').existsSync(asPath)) return asPath;
  return path.resolve(folder, name.replace(/(?:%[\da-f]{2})+/gi, decodeEscapes));
}

const hasScheme = (name: string): boolean => /^[a-z][\w+.-]+:/i.test(name);

const decodeEscapes = (escapes: string): string =>
  Buffer.from(escapes.replaceAll('%', ''), 'hex').toString();
