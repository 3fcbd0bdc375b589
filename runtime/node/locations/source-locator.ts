import type { Locator } from '../../tracing/platform.js';
import type { SourceLocation } from '../../tracing/span.js';
import type { Realm } from '../platform/builtins.js';
import { inOwnTime, realClock } from '../platform/clock.js';
import { warn } from '../platform/warn.js';
import { CallPlace, type Definition } from './call-place.js';
import { CallerFinder } from './caller.js';
import { sharedEngine } from './engine.js';
import { isLibrary } from './file-names.js';
import { ScriptIndex } from './script-index.js';
import { frameLocation, stackLines } from './stack-lines.js';
import { isWebpackName } from './webpack-module.js';

interface CallingFile {
  readonly hash: string;
  readonly calls: Map<number, SourceLocation | null>;
}

/** Finds chains and steps in the original source, and remembers what it has found. */
export class SourceLocator implements Locator {
  private readonly callers = new CallerFinder();
  readonly markCall = this.callers.mark;
  private readonly engine = sharedEngine();
  private readonly scripts: ScriptIndex | undefined;
  private readonly callingFiles = new Map<unknown, CallingFile>();
  private readonly places = new WeakMap<SourceLocation, CallPlace>();
  private readonly steps = new WeakMap<object, SourceLocation | null>();

  constructor(realm: () => Realm) {
    this.scripts = this.engine && new ScriptIndex(this.engine.scripts, realm);
  }

  call(entry: object): SourceLocation | undefined {
    const site = this.callers.callerOf(entry);
    if (!site) return undefined;
    const name = site.getScriptNameOrSourceURL();
    const hash = site.getScriptHash();
    let file = this.callingFiles.get(name);
    if (file?.hash !== hash) this.callingFiles.set(name, (file = { hash, calls: new Map() }));
    const offset = site.getPosition();
    let location = file.calls.get(offset);
    if (location === undefined) file.calls.set(offset, (location = this.locateCall(site) ?? null));
    return location ?? undefined;
  }

  step(definition: object, name: string, call: SourceLocation | undefined) {
    const known = this.steps.get(definition);
    if (known !== undefined) return known ?? undefined;
    const place = call && this.places.get(call);
    return place?.recall(name, definition) ?? this.locateStep(definition, name, place);
  }

  held(wrapper: object, variable?: string): unknown {
    return inOwnTime(() => this.engine?.heldBy(wrapper, variable));
  }

  stackLines(sites: readonly NodeJS.CallSite[]): string[] {
    return inOwnTime(() => stackLines(sites, (site) => this.locateFrame(site)));
  }

  private locateCall(site: NodeJS.CallSite): SourceLocation | undefined {
    return inOwnTime(() => {
      const { scripts } = this;
      const location = this.locateFrame(site);
      const script = scripts?.withFrame(site);
      if (scripts && script && location) {
        this.places.set(location, new CallPlace(scripts, script, site.getPosition(), realClock()));
      }
      return location;
    });
  }

  private locateFrame(site: NodeJS.CallSite): SourceLocation | undefined {
    const script = this.scripts?.withFrame(site);
    const ran = frameLocation(site);
    if (script) return script.locate(ran.line - 1, ran.column - 1);
    // A script that was not sought may have a map.
    return this.scripts?.isResting || isWebpackName(ran.file) ? undefined : ran;
  }

  private locateStep(definition: object, name: string, place: CallPlace | undefined) {
    if (!this.engine) warn(NO_INSPECTOR);
    return inOwnTime(() => {
      const found = this.find(definition);
      this.steps.set(definition, found?.location ?? null);
      if (found) place?.learn(name, definition, found);
      return found?.location;
    });
  }

  private find(definition: object): Definition | undefined {
    const position = this.engine?.positionOf(definition);
    const script = position && this.scripts?.withId(position.scriptId);
    if (!script || isLibrary(script.path)) return undefined;
    const { lineNumber: line, columnNumber: column = 0 } = position;
    const location = script.locate(line, column);
    return location && !isLibrary(location.file) ? { script, line, column, location } : undefined;
  }
}

const NO_INSPECTOR =
  'steps have no location and source maps are not followed, since this process may not use the inspector.';
