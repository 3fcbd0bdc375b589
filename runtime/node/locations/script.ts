import type { SourceLocation } from '../../tracing/span.js';
import type { Realm } from '../platform/builtins.js';
import type { ParsedScript } from './script-lister.js';
import { toPath } from './file-names.js';
import { loadMapping, type Mapping } from './source-map.js';
import { isWebpackName, webpackModule } from './webpack-module.js';

/** What a script may need to know of the program round it. */
export interface Surroundings {
  /** The global object, where Vitest keeps its maps. */
  realm(): Realm;
  /** The compiled text. */
  sourceOf(script: Script): string | undefined;
  /** The files that `script` is or may have come from, the likeliest first. */
  bundlesOf(script: Script): string[];
}

/** A script as the engine runs it, which may have been generated from the user's source. */
export class Script {
  readonly path: string;
  /** The compiled text, once something has needed it. */
  source: string | undefined;
  private mapping: Mapping | undefined;
  private readonly locations = new Map<string, SourceLocation | undefined>();

  constructor(
    readonly parsed: ParsedScript,
    private readonly surroundings: Surroundings,
  ) {
    this.path = toPath(parsed.url);
  }

  /** Takes a position counted from 0 to the original source, or else to the script, if that is a file. */
  locate(line: number, column: number): SourceLocation | undefined {
    const key = `${line}:${column}`;
    if (!this.locations.has(key)) {
      this.locations.set(key, (this.mapping ??= this.findMapping())(line, column));
    }
    return this.locations.get(key);
  }

  private findMapping(): Mapping {
    const { path, parsed, surroundings } = this;
    const bundles = (): string[] => surroundings.bundlesOf(this);
    const map = loadMapping({ path, bundles, mapUrl: parsed.sourceMapURL }, surroundings.realm());
    if (isWebpackName(path)) {
      return map ?? webpackModule(path, surroundings.sourceOf(this) ?? '', bundles());
    }
    const asItRan: Mapping = (line, column) => ({
      file: path,
      line: line + 1,
      column: Math.max(column, 0) + 1,
    });
    // A script that was compiled as it loaded has the name of its source, but not its lines.
    if (!map || map.isOfItself) return map ?? asItRan;
    return (line, column) => map(line, column) ?? asItRan(line, column);
  }
}
