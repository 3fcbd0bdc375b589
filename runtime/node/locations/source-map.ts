import type { SourceMapPayload } from 'node:module';
import type { SourceLocation } from '../../tracing/span.js';
import { builtin, type Realm } from '../platform/builtins.js';
import { exists, onRealDisk } from '../platform/real-disk.js';
import { toPath, unescapeName } from './file-names.js';
import { isWebpackName, webpackSource } from './webpack-module.js';

/** Takes a position in generated code, counted from 0, to the original source. */
export type Mapping = (line: number, column: number) => SourceLocation | undefined;

/** A script that may have a map, which it names by `mapUrl`. */
interface Generated {
  readonly path: string;
  readonly mapUrl: string | undefined;
  readonly bundles: () => string[];
}

interface VitestWorker {
  evaluatedModules?: { getModuleSourceMapById(id: string): { map: SourceMapPayload } | null };
}

/**
 * A script's map. One that is missing or damaged is no map. `isOfItself` says that its only source
 * has the script's own path.
 */
export function loadMapping(
  script: Generated,
  realm: Realm,
): (Mapping & { isOfItself: boolean }) | undefined {
  try {
    const { payload, folder } = readMap(script, realm) ?? {};
    if (!payload || !folder) return undefined;
    const { sourceRoot } = payload;
    const sources = sourcesOf(payload);
    const isOfItself =
      sources.length === 1 && resolveSource(sourceRoot, sources[0], folder) === script.path;
    return Object.assign(mappingOf(payload, folder, script), { isOfItself });
  } catch (fault) {
    if (fault instanceof RangeError) throw fault;
    return undefined;
  }
}

/** The map, and the folder that its sources are relative to. */
function readMap({ path, mapUrl }: Generated, realm: Realm) {
  const paths = builtin('node:path');
  const folder = paths.dirname(path);
  if (!mapUrl) return { payload: mapKeptByVitest(path, realm), folder };
  if (mapUrl.startsWith('data:')) return { payload: parse(decodeInline(mapUrl)), folder };
  const { pathToFileURL, URL } = builtin('node:url');
  const scriptUrl = pathToFileURL(path);
  const url = new URL(mapUrl, scriptUrl);
  if (url.protocol !== 'file:' || url.host !== scriptUrl.host) return undefined;
  const file = toPath(url.href);
  const text = exists(file) && onRealDisk((fs) => fs.readFileSync(file, 'utf8'));
  return text ? { payload: parse(text), folder: paths.dirname(file) } : undefined;
}

/** Vitest puts a map in the script only for a debugger, and otherwise keeps it beside the module. */
function mapKeptByVitest(path: string, realm: Realm): SourceMapPayload | undefined {
  const modules = (realm as { __vitest_worker__?: VitestWorker }).__vitest_worker__
    ?.evaluatedModules;
  return modules?.getModuleSourceMapById(path.replaceAll('\\', '/'))?.map;
}

const parse = (text: string) => JSON.parse(text.replace(/^\uFEFF/, '')) as SourceMapPayload;

/** A map that is made of sections lists none of its own. */
const sourcesOf = ({ sources = [] }: Partial<SourceMapPayload>): string[] =>
  sources.map((source) => source ?? '');

function decodeInline(url: string): string {
  const comma = url.indexOf(',');
  const data = url.slice(comma + 1);
  const isBase64 = url.slice(0, comma).endsWith(';base64');
  return isBase64 ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data);
}

function mappingOf(payload: SourceMapPayload, folder: string, script: Generated): Mapping {
  const map = new (builtin('node:module').SourceMap)({ ...payload, sourcesContent: [] });
  const { sourceRoot } = payload;
  const sources = sourcesOf(payload);
  // Only webpack's sources have to be sought, which their texts help with.
  const isWebpacks = isWebpackName(script.path) || sources.some(isWebpackName);
  const texts = isWebpacks ? payload.sourcesContent : undefined;
  const placers = new Map<string, Mapping>();
  const placerOf = (source: string): Mapping => {
    if (isWebpackName(source) || isWebpackName(script.path)) {
      return webpackSource(source, texts?.[sources.indexOf(source)] ?? undefined, script.bundles());
    }
    const file = resolveSource(sourceRoot, source, folder);
    return (line, column) => ({ file, line: line + 1, column: column + 1 });
  };
  return (line, column) => {
    const entry = map.findEntry(line, column);
    // An entry from an earlier line belongs to other code: this code is the compiler's own.
    if (!('originalSource' in entry) || !entry.originalSource || entry.generatedLine !== line) {
      return undefined;
    }
    const source = entry.originalSource;
    if (!placers.has(source)) placers.set(source, placerOf(source));
    return placers.get(source)!(entry.originalLine, entry.originalColumn);
  };
}

/** Sources should be URLs, but many tools write paths, in which `%` and `#` mean themselves. */
function resolveSource(root: string | undefined, source: string, folder: string): string {
  const path = builtin('node:path');
  const isWhole = !root || path.isAbsolute(source) || hasScheme(source);
  const name = isWhole ? source : root.replace(/\/?$/, '/') + source;
  if (hasScheme(name)) return toPath(name);
  const asPath = path.resolve(folder, name);
  if (!name.includes('%') || exists(asPath)) return asPath;
  return path.resolve(folder, unescapeName(name));
}

const hasScheme = (name: string): boolean => /^[a-z][\w+.-]+:/i.test(name);
