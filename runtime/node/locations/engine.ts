import type { Debugger, Runtime, Session } from 'node:inspector';
import { builtin } from '../platform/builtins.js';

/** A place in a script as the engine runs it. Lines and columns count from 0. */
export type EnginePosition = Debugger.Location;
export type ParsedScript = Debugger.ScriptParsedEventDataType;

const OBJECT_GROUP = 'chainscope';
/** Functions that were looked at stay alive until their group is released. */
const LOOKS_PER_GROUP = 64;

/**
 * Turning the debugger off makes V8 forget its counts of block coverage. So it is left on where
 * coverage may be measured, though `await` is slower while it is.
 */
const COVERAGE_VARIABLES = ['NODE_V8_COVERAGE', 'VITEST', 'JEST_WORKER_ID'];

/** Asks V8 what JavaScript cannot, through an inspector session within this thread. It never pauses. */
export class Engine {
  /** The inspector can reach only what it has an id for, so functions are passed to it in this. */
  private readonly tray = Object.create(null) as { subject?: object };
  /** Not `globalThis`, which is another object in a test runner's sandbox. */
  private readonly world = builtin('node:vm').runInThisContext('this') as object;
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
    if (this.looks++ % LOOKS_PER_GROUP === 0 || !this.trayId) this.renewGroup();
    this.tray.subject = definition;
    let subject = this.propertiesOf(this.trayId)?.result[0]?.value;
    this.tray.subject = undefined;
    while (subject) {
      const internal = this.propertiesOf(subject.objectId)?.internalProperties ?? [];
      const named = (name: string) => internal.find((property) => property.name === name)?.value;
      subject = named('[[TargetFunction]]') ?? named('[[Target]]');
      if (!subject) return named('[[FunctionLocation]]')?.value as EnginePosition | undefined;
    }
    return undefined;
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
      if (!this.coverageKeeper && COVERAGE_VARIABLES.some((name) => process.env[name])) {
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

  private renewGroup(): void {
    this.trayId = undefined;
    this.ask('Runtime.releaseObjectGroup', { objectGroup: OBJECT_GROUP });
    const { world } = this;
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
