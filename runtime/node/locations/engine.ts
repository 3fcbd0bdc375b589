import type { Debugger, Runtime, Session } from 'node:inspector';
import { builtin, realRealm } from '../platform/builtins.js';
import { isUnderTestRunner, variable } from '../platform/environment.js';

/** A place in a script as the engine runs it. Lines and columns count from 0. */
export type EnginePosition = Debugger.Location;
export type ParsedScript = Debugger.ScriptParsedEventDataType;
type Handle = Runtime.RemoteObject;

const OBJECT_GROUP = 'chainscope';
/** Functions that were looked at stay alive until their group is released. */
const LOOKS_PER_GROUP = 64;

/**
 * Turning the debugger off makes V8 forget its counts of block coverage. So it is left on where
 * coverage may be measured, though `await` is slower while it is.
 */
const mayMeasureCoverage = (): boolean => isUnderTestRunner() || !!variable('NODE_V8_COVERAGE');

/** `null` where there is no inspector. */
let shared: Engine | null | undefined;

/** The thread's one engine. A session is never collected, so there is none for each sandbox. */
export function sharedEngine(): Engine | undefined {
  if (shared === undefined) shared = Engine.connect() ?? null;
  return shared ?? undefined;
}

/** Lets go of the functions that were looked at, which may belong to a sandbox that has gone. */
export const releaseFunctions = (): void => shared?.release();

/** Asks V8 what JavaScript cannot, through an inspector session within this thread. It never pauses. */
export class Engine {
  /** The inspector can reach only what it has an id for, so functions are passed to it in this. */
  private readonly tray = Object.create(null) as { subject?: object | undefined };
  private readonly targets = new WeakMap<object, object | undefined>();
  private trayId: string | undefined;
  private looks = 0;
  private coverageKeeper: Engine | undefined;

  private constructor(private readonly session: Session) {}

  /** Gives nothing where there is no inspector, or where permissions forbid it. */
  static connect(): Engine | undefined {
    try {
      const session = new (builtin('node:inspector').Session)();
      session.connect();
      return new Engine(session);
    } catch (fault) {
      if (fault instanceof RangeError) throw fault;
      return undefined;
    }
  }

  /** Where a function is defined, looking through bound functions and proxies. */
  positionOf(definition: object): EnginePosition | undefined {
    let subject = this.handleOf(definition);
    while (subject) {
      const slot = this.slotsOf(subject);
      subject = slot('[[TargetFunction]]') ?? slot('[[Target]]');
      if (!subject) return slot('[[FunctionLocation]]')?.value as EnginePosition | undefined;
    }
    return undefined;
  }

  /** The function that a bound one calls, or that `wrapper` holds in its nearest scope as `name`. */
  heldBy(wrapper: object, name?: string): object | undefined {
    const slot = this.slotsOf(this.handleOf(wrapper));
    const within = (holder?: Handle) => this.propertiesOf(holder?.objectId)?.result ?? [];
    const held =
      name === undefined
        ? slot('[[TargetFunction]]')
        : valueNamed(within(within(slot('[[Scopes]]'))[0]?.value), name);
    return held?.type === 'function' ? this.objectOf(held) : undefined;
  }

  /** What a proxy wraps. None of its traps is run. */
  targetOf(proxy: object): object | undefined {
    if (!this.targets.has(proxy)) {
      this.targets.set(proxy, this.objectOf(this.slotsOf(this.handleOf(proxy))('[[Target]]')));
    }
    return this.targets.get(proxy);
  }

  release(): void {
    this.trayId = undefined;
    this.ask('Runtime.releaseObjectGroup', { objectGroup: OBJECT_GROUP });
  }

  /**
   * Calls `work` with the scripts that are loaded. Only the debugger lists them, and it is on for no
   * longer than this: it slows the program, and has a say in what the user's own debugger skips.
   */
  withScripts(work: (scripts: ParsedScript[]) => void): void {
    const scripts: ParsedScript[] = [];
    this.session.on('Debugger.scriptParsed', ({ params }) => scripts.push(params));
    try {
      this.enableDebugger();
      this.session.removeAllListeners();
      work(scripts);
    } finally {
      this.session.removeAllListeners();
      if (!this.coverageKeeper && mayMeasureCoverage()) {
        this.coverageKeeper = Engine.connect();
        this.coverageKeeper?.enableDebugger();
      }
      this.ask('Debugger.disable');
    }
  }

  /** The text that the engine compiled. Only within `withScripts`. */
  sourceOf(scriptId: string): string | undefined {
    return this.ask<Debugger.GetScriptSourceReturnType>('Debugger.getScriptSource', { scriptId })
      ?.scriptSource;
  }

  private enableDebugger(): void {
    this.ask('Debugger.setSkipAllPauses', { skip: true });
    // V8 steps over a script only if every session skips it.
    this.ask('Debugger.setBlackboxPatterns', { patterns: ['.*'], skipAnonymous: true });
    this.ask('Debugger.enable', { maxScriptsCacheSize: 0 });
    this.ask('Debugger.setBreakpointsActive', { active: false });
  }

  private handleOf(subject: object): Handle | undefined {
    if (this.looks++ % LOOKS_PER_GROUP === 0 || !this.trayId) this.renewGroup();
    this.tray.subject = subject;
    const handle = this.propertiesOf(this.trayId)?.result[0]?.value;
    this.tray.subject = undefined;
    return handle;
  }

  private objectOf(handle: Handle | undefined): object | undefined {
    if (!handle?.objectId) return undefined;
    this.ask('Runtime.callFunctionOn', {
      objectId: this.trayId,
      functionDeclaration: 'function (subject) { this.subject = subject; }',
      arguments: [{ objectId: handle.objectId }],
      silent: true,
    });
    const { subject } = this.tray;
    this.tray.subject = undefined;
    return subject;
  }

  /** A reader of an object's internal slots, such as `[[Target]]`. */
  private slotsOf(handle: Handle | undefined): (name: string) => Handle | undefined {
    const slots = this.propertiesOf(handle?.objectId)?.internalProperties ?? [];
    return (name) => valueNamed(slots, name);
  }

  private renewGroup(): void {
    this.release();
    const world = realRealm();
    const key = 'chainscope.tray';
    Reflect.defineProperty(world, key, { value: this.tray, configurable: true });
    const params = { expression: `this['${key}']`, objectGroup: OBJECT_GROUP, disableBreaks: true };
    this.trayId = this.ask<Runtime.EvaluateReturnType>('Runtime.evaluate', params)?.result.objectId;
    Reflect.deleteProperty(world, key);
  }

  private propertiesOf(objectId: string | undefined) {
    const params = { objectId, ownProperties: true };
    return this.ask<Runtime.GetPropertiesReturnType>('Runtime.getProperties', params);
  }

  /** Within a thread, the answer comes before `post` returns. */
  private ask<Answer>(method: string, params: object = {}): Answer | undefined {
    let answer: Answer | undefined;
    this.session.post(method, params, (error, result) => {
      if (!error) answer = result as Answer;
    });
    return answer;
  }
}

const valueNamed = (properties: { name: string; value?: Handle | undefined }[], name: string) =>
  properties.find((property) => property.name === name)?.value;
