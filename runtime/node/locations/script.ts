import type { SourceLocation } from '../../tracing/span.js';
import type { ParsedScript } from './engine.js';
import { loadMapping, toPath, type Mapping } from './source-map.js';

const LIBRARY_FILE =
  /[\\/]dist[\\/]runtime[\\/]node[\\/](?:index|links|tracing|otel|register|frameworks)\.c?js$/;

/** Whether a file is one of Chainscope's own builds. */
export const isLibrary = (file: string): boolean => LIBRARY_FILE.test(file);

/** A script as the engine runs it, which may have been generated from the user's source. */
export class Script {
  readonly path: string;
  /** The compiled text, once something has needed it. */
  source: string | undefined;
  /** `null` if there is no map. */
  private mapping: Mapping | null | undefined;
  private readonly locations = new Map<string, SourceLocation>();

  constructor(readonly parsed: ParsedScript) {
    this.path = toPath(parsed.url);
  }

  /** Takes a position counted from 0 to the original source, or else to the script itself. */
  locate(line: number, column: number): SourceLocation {
    const key = `${line}:${column}`;
    let location = this.locations.get(key);
    if (location) return location;
    if (this.mapping === undefined) {
      this.mapping = loadMapping(this.path, this.parsed.sourceMapURL) ?? null;
    }
    location = this.mapping?.(line, column);
    location ??= { file: this.path, line: line + 1, column: Math.max(column, 0) + 1 };
    this.locations.set(key, location);
    return location;
  }
}
