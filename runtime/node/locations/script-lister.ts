import type { Debugger, Session } from 'node:inspector';
import { isUnderTestRunner, variable } from '../platform/environment.js';
import { ask, connect } from './inspector-session.js';

export type ParsedScript = Debugger.ScriptParsedEventDataType;

/**
 * Turning the debugger off makes V8 forget its counts of block coverage. So it is left on where
 * coverage may be measured, though `await` is slower while it is.
 */
const mayMeasureCoverage = (): boolean => isUnderTestRunner() || !!variable('NODE_V8_COVERAGE');

/** Tells which scripts are loaded, which only V8's debugger knows. It never pauses. */
export class ScriptLister {
  /** Holds the debugger on, and so hears of each script as it loads. */
  private keeper: Session | undefined;
  /** The latest script of each name, since the last `forgetOld` and before it. */
  private recent = new Map<string, ParsedScript>();
  private earlier = new Map<string, ParsedScript>();

  constructor(private readonly session: Session) {}

  /** Scripts that are known at no cost: those of late, where the debugger stays on. */
  heard(): ParsedScript[] {
    this.keepOnForCoverage();
    return [...this.earlier.values(), ...this.recent.values()];
  }

  forgetOld(): void {
    this.earlier = this.recent;
    this.recent = new Map();
  }

  /**
   * Calls `work` with all scripts. The debugger is on for no longer than this: it slows the program,
   * and has a say in what the user's own debugger skips.
   */
  withAll(work: (scripts: ParsedScript[]) => void): void {
    const { session } = this;
    const scripts: ParsedScript[] = [];
    try {
      enableDebugger(session, (script) => scripts.push(script));
      session.removeAllListeners();
      work(scripts);
    } finally {
      session.removeAllListeners();
      this.keepOnForCoverage();
      ask(session, 'Debugger.disable');
    }
  }

  /** The text that the engine compiled. Only within `withAll`. */
  sourceOf(scriptId: string): string | undefined {
    type Answer = Debugger.GetScriptSourceReturnType;
    return ask<Answer>(this.session, 'Debugger.getScriptSource', { scriptId })?.scriptSource;
  }

  private keepOnForCoverage(): void {
    if (this.keeper || !mayMeasureCoverage()) return;
    this.keeper = connect();
    if (this.keeper) enableDebugger(this.keeper, (script) => this.recent.set(script.url, script));
  }
}

/** `onScript` gets the program's scripts that have a name: first those loaded, then each new one. */
function enableDebugger(session: Session, onScript: (script: ParsedScript) => void): void {
  session.on('Debugger.scriptParsed', ({ params }) => {
    if (params.url && !params.url.startsWith('node:')) onScript(params);
  });
  ask(session, 'Debugger.setSkipAllPauses', { skip: true });
  // V8 steps over a script only if every session skips it.
  ask(session, 'Debugger.setBlackboxPatterns', { patterns: ['.*'], skipAnonymous: true });
  ask(session, 'Debugger.enable', { maxScriptsCacheSize: 0 });
  ask(session, 'Debugger.setBreakpointsActive', { active: false });
}
