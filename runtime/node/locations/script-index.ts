import { builtin, type Realm } from '../platform/builtins.js';
import { realClock } from '../platform/clock.js';
import { isUsers } from './file-names.js';
import type { ParsedScript, ScriptLister } from './script-lister.js';
import { Script, type Surroundings } from './script.js';
import { frameFile } from './stack-lines.js';

/** After this many listings that did not find what was sought, they take a small share of the time. */
const FREE_MISSES = 8;
const REST_PER_LISTING = 100;

/** The scripts that are loaded. Listing them takes milliseconds, so it is done only for a new one. */
export class ScriptIndex implements Surroundings {
  private readonly now = realClock();
  private byId = new Map<string, Script>();
  private byContent = new Map<string, Script>();
  private misses = 0;
  private restUntil = 0;

  constructor(
    private readonly lister: ScriptLister,
    readonly realm: () => Realm,
  ) {}

  /** Whether scripts that are new go unsought for now. */
  get isResting(): boolean {
    return this.now() < this.restUntil;
  }

  withId(id: string): Script | undefined {
    return this.byId.get(id) ?? this.seek(() => this.byId.get(id));
  }

  /** A stack frame has no script id. The hash tells apart a file's versions, as under a watcher. */
  withFrame(site: NodeJS.CallSite): Script | undefined {
    const key = contentKey(frameFile(site), site.getScriptHash());
    return this.byContent.get(key) ?? this.seek(() => this.byContent.get(key));
  }

  sourceOf(script: Script): string | undefined {
    if (script.source === undefined) this.read((other) => other === script);
    return script.source;
  }

  /** Code that was evaluated came from a file that had loaded before it, most likely the last. */
  bundlesOf(script: Script): string[] {
    const paths = builtin('node:path');
    if (paths.isAbsolute(script.path) && !isUsers(script.path)) return [script.path];
    const earlier = [...this.byId.values()]
      .filter((other) => idOf(other) < idOf(script) && isUsers(other.path))
      .sort((one, other) => idOf(other) - idOf(one));
    const files = [script, ...earlier]
      .map(({ path }) => path)
      .filter((path) => paths.isAbsolute(path));
    return [...files, paths.resolve('package.json')];
  }

  /** Lists the scripts anew, and gives those that are `wanted`, with their sources. */
  read(wanted: (script: Script) => boolean): Script[] {
    const chosen: Script[] = [];
    this.lister.withAll((listed) => {
      const known = this.byId;
      this.byId = new Map();
      this.byContent = new Map();
      for (const parsed of listed) {
        const script = this.add(parsed, known.get(parsed.scriptId));
        if (!wanted(script)) continue;
        script.source ??= this.lister.sourceOf(parsed.scriptId);
        chosen.push(script);
      }
    });
    return chosen;
  }

  private add(parsed: ParsedScript, script = new Script(parsed, this)): Script {
    this.byId.set(parsed.scriptId, script);
    this.byContent.set(contentKey(script.path, parsed.hash), script);
    return script;
  }

  /** A program that makes its steps with `new Function` would otherwise be listed for each. */
  private seek(find: () => Script | undefined): Script | undefined {
    if (this.isResting) return undefined;
    for (const parsed of this.lister.heard()) if (!this.byId.has(parsed.scriptId)) this.add(parsed);
    if (find()) return find();
    const began = this.now();
    this.read(() => false);
    const found = find();
    if (!found && ++this.misses > FREE_MISSES) {
      this.restUntil = began + (this.now() - began) * REST_PER_LISTING;
    }
    return found;
  }
}

const idOf = ({ parsed }: Script): number => Number(parsed.scriptId);

const contentKey = (path: string, hash: string): string => `${hash}${path}`;
