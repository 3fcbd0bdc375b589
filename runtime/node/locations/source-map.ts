import type { SourceMap, SourceMapPayload } from 'node:module';
import type { SourceLocation } from '../../tracing/span.js';
import { builtin } from '../builtins.js';

/** Takes a position in generated code, counted from 0, to the original source. */
export type Mapping = (line: number, column: number) => SourceLocation | undefined;

/** A script's name as a path, if it is a file. */
export function toPath(name: string): string {
  return name.startsWith('file://') ? builtin('node:url').fileURLToPath(name) : name;
}

/** Reads the map that the script at `path` names. One that is missing, remote or damaged is no map. */
export function loadMapping(path: string, mapUrl: string): Mapping | undefined {
  try {
    const scriptUrl = builtin('node:url').pathToFileURL(path);
    const isInline = mapUrl.startsWith('data:');
    const base = isInline ? scriptUrl : new URL(mapUrl, scriptUrl);
    const fs = builtin('node:fs');
    if (!isInline && (base.protocol !== 'file:' || base.host !== scriptUrl.host)) return undefined;
    if (!isInline && !fs.existsSync(base)) return undefined;
    const text = isInline ? decodeInline(mapUrl) : fs.readFileSync(base, 'utf8');
    const payload = JSON.parse(text.replace(/^\uFEFF/, '')) as SourceMapPayload;
    const map = new (builtin('node:module').SourceMap)({ ...payload, sourcesContent: [] });
    return mappingOf(map, payload.sourceRoot, base);
  } catch {
    return undefined;
  }
}

function decodeInline(url: string): string {
  const comma = url.indexOf(',');
  const data = url.slice(comma + 1);
  const isBase64 = url.slice(0, comma).endsWith(';base64');
  return isBase64 ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data);
}

function mappingOf(map: SourceMap, sourceRoot: string | undefined, base: URL): Mapping {
  const root = sourceRoot ? sourceRoot.replace(/\/?$/, '/') : '';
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
