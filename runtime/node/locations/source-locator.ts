import type { Locator } from '../../tracing/platform.js';
import type { SourceLocation } from '../../tracing/span.js';
import { isProgram } from '../../tracing/stack-frames.js';
import { CallPlace, type Definition } from './call-place.js';
import { CallerFinder } from './caller.js';
import { Engine } from './engine.js';
import { ScriptIndex } from './script-index.js';
import { isLibrary } from './script.js';
import { toPath } from './source-map.js';

interface CallingFile {
  readonly hash: string;
  readonly calls: Map<number, SourceLocation>;
}

/** Finds chains and steps in the original source, and remembers what it has found. */
export class SourceLocator implements Locator {
  private readonly callers = new CallerFinder();
  readonly markCall = this.callers.mark;
  private readonly engine = Engine.connect();
  private readonly scripts: ScriptIndex | undefined;
  private readonly callingFiles = new Map<unknown, CallingFile>();
  private readonly places = new WeakMap<SourceLocation, CallPlace>();
  private readonly steps = new WeakMap<object, SourceLocation | null>();

  constructor(private readonly now: () => number) {
    this.scripts = this.engine && new ScriptIndex(this.engine, now);
  }

  call(entry: object): SourceLocation | undefined {
    const site = this.callers.callerOf(entry);
    if (!site) return undefined;
    const name = site.getFileName();
    const hash = site.getScriptHash();
    let file = this.callingFiles.get(name);
    if (file?.hash !== hash) this.callingFiles.set(name, (file = { hash, calls: new Map() }));
    const offset = site.getPosition();
    let location = file.calls.get(offset);
    if (!location) file.calls.set(offset, (location = this.locateCall(site)));
    return location;
  }

  step(definition: object, name: string, call: SourceLocation | undefined) {
    const known = this.steps.get(definition);
    if (known !== undefined) return known ?? undefined;
    const place = call && this.places.get(call);
    const recalled = place?.recall(name, definition);
    if (recalled) return recalled;
    const found = this.find(definition);
    this.steps.set(definition, found?.location ?? null);
    if (found) place?.learn(name, definition, found);
    return found?.location;
  }

  /** Leaves out the library's frames, and the native ones that it called: the spans say all that. */
  stackLines(sites: readonly NodeJS.CallSite[]): string[] {
    const lines: string[] = [];
    let isInLibrary = false;
    for (const site of sites.toReversed()) {
      const location = isProgram(site) ? this.locateFrame(site) : undefined;
      if (location) isInLibrary = isLibrary(location.file);
      if (!isInLibrary) lines.unshift(stackLine(site, location));
    }
    return lines;
  }

  private locateCall(site: NodeJS.CallSite): SourceLocation {
    const location = this.locateFrame(site);
    const script = this.scripts?.withFrame(site);
    if (script)
      this.places.set(location, new CallPlace(this.scripts!, script, site.getPosition(), this.now));
    return location;
  }

  private locateFrame(site: NodeJS.CallSite): SourceLocation {
    const line = site.getLineNumber() ?? 1;
    const column = site.getColumnNumber() ?? 1;
    const mapped = this.scripts?.withFrame(site)?.locate(line - 1, column - 1);
    return mapped ?? { file: toPath(site.getFileName() ?? ''), line, column };
  }

  private find(definition: object): Definition | undefined {
    const position = this.engine?.positionOf(definition);
    const script = position && this.scripts?.withId(position.scriptId);
    if (!script) return undefined;
    const { lineNumber: line, columnNumber: column = 0 } = position;
    const location = script.locate(line, column);
    return isLibrary(location.file) ? undefined : { script, line, column, location };
  }
}

function stackLine(site: NodeJS.CallSite, location: SourceLocation | undefined): string {
  // oxlint-disable-next-line typescript/no-base-to-string -- V8's call sites print as stack lines
  const text = String(site);
  if (!location) return text;
  const name = site.getScriptNameOrSourceURL();
  const generated = `${name}:${site.getLineNumber()}:${site.getColumnNumber()}`;
  return text.replace(generated, () => `${location.file}:${location.line}:${location.column}`);
}
