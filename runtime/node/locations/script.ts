import type { SourceLocation } from '../../tracing/span.js';
import type { ParsedScript } from './engine.js';
import { loadMapping, toPath, type Mapping } from './source-map.js';

/** A script as the engine runs it, which may have been generated from the user's source. */
export class Script {
  readonly path: string;
  /** The compiled text, once something has needed it. */
  source: string | undefined;
  private mapping: Mapping | undefined;
  private mapUrl: string | undefined;
  private readonly locations = new Map<string, SourceLocation>();

  constructor(
    readonly parsed: Omit<ParsedScript, 'sourceMapURL'>,
    mapUrl?: string,
  ) {
    this.path = toPath(parsed.url);
    this.mapUrl = mapUrl;
  }

  /** Takes a position counted from 0 to the original source, or else to the script itself. */
  locate(line: number, column: number): SourceLocation {
    const key = `${line}:${column}`;
    let location = this.locations.get(key);
    if (location) return location;
    if (this.mapUrl) this.mapping = loadMapping(this.path, this.mapUrl);
    this.mapUrl = undefined;
    location = this.mapping?.(line, column);
    location ??= { file: this.path, line: line + 1, column: Math.max(column, 0) + 1 };
    this.locations.set(key, location);
    return location;
  }
}
