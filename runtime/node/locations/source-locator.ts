import { callerOf } from '../../tracing/call-sites.js';
import type { Locator } from '../../tracing/platform.js';
import type { SourceLocation } from '../../tracing/span.js';
import { CallPlace, type Definition } from './call-place.js';
import { Engine } from './engine.js';
import { ScriptIndex } from './script-index.js';
import { toPath } from './source-map.js';

interface CallingFile {
  readonly hash: string;
  readonly calls: Map<number, SourceLocation>;
}

/** Finds chains and steps in the original source, and remembers what it has found. */
export class SourceLocator implements Locator {
  private readonly engine = Engine.connect();
  private readonly scripts = this.engine && new ScriptIndex(this.engine);
  private readonly callingFiles = new Map<unknown, CallingFile>();
  private readonly places = new WeakMap<SourceLocation, CallPlace>();
  private readonly steps = new WeakMap<object, SourceLocation | null>();

  call(entry: object): SourceLocation | undefined {
    const site = callerOf(entry);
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

  frame(site: NodeJS.CallSite): string {
    // oxlint-disable-next-line typescript/no-base-to-string -- V8's call sites print as stack lines
    const text = String(site);
    const name = site.getScriptNameOrSourceURL();
    if (!name || name.startsWith('node:')) return text;
    const { file, line, column } = this.locateFrame(site);
    const generated = `${name}:${site.getLineNumber()}:${site.getColumnNumber()}`;
    return text.replace(generated, () => `${file}:${line}:${column}`);
  }

  private locateCall(site: NodeJS.CallSite): SourceLocation {
    const location = this.locateFrame(site);
    const script = this.scripts?.withFrame(site);
    if (script) this.places.set(location, new CallPlace(this.scripts!, script, site.getPosition()));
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
    return { script, line, column, location: script.locate(line, column) };
  }
}
