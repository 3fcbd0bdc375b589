import type { Debugger, Session } from 'node:inspector';
import type { Claim, Release } from '../../tracing/debugging/debug-host.js';
import { toPath } from '../locations/file-names.js';
import { ask, connect } from '../locations/inspector-session.js';

type Position = Debugger.Location;

/** The top level of a script may have thousands of statements. */
const MOST_IN_FUNCTION = 200;

/** A condition can reach only globals. In a test runner's sandbox it finds none, and holds. */
const CLAIMS = 'chainscope.claims';
const conditionOf = (id: number): string =>
  `globalThis[Symbol.for('${CLAIMS}')]?.get(${id})?.() !== false`;

/**
 * Sets breakpoints from within the thread, at the moment that they are needed. Its session takes no
 * pause itself, so only the user's debugger stops at them, and without one they do nothing.
 */
export class Breakpoints {
  private readonly paths = new Map<string, string>();
  /** The latest script of each path. */
  private readonly scripts = new Map<string, string>();
  private readonly claims = new Map<number, Claim>();
  private lastClaim = 0;

  private constructor(private readonly session: Session) {
    session.on('Debugger.scriptParsed', ({ params: { scriptId, url } }) => {
      if (!url || url.startsWith('node:') || url.endsWith('.cdp')) return;
      this.paths.set(scriptId, toPath(url));
      this.scripts.set(toPath(url), scriptId);
    });
    ask(session, 'Debugger.setSkipAllPauses', { skip: true });
    // V8 steps over a script only if every session skips it.
    ask(session, 'Debugger.setBlackboxPatterns', { patterns: ['.*'], skipAnonymous: true });
    ask(session, 'Debugger.enable', { maxScriptsCacheSize: 0 });
    const claims = { value: this.claims, configurable: true };
    Reflect.defineProperty(globalThis, Symbol.for(CLAIMS), claims);
  }

  /** Gives nothing where the inspector may not be used. */
  static open(): Breakpoints | undefined {
    const session = connect();
    return session && new Breakpoints(session);
  }

  close(): void {
    this.session.disconnect();
    Reflect.deleteProperty(globalThis, Symbol.for(CLAIMS));
  }

  pathOf({ scriptId }: Position): string | undefined {
    return this.paths.get(scriptId);
  }

  /** The position of a line and column of a stack frame, which count from 1. */
  positionIn(path: string, line: number | null, column: number | null): Position | undefined {
    const scriptId = this.scripts.get(path);
    if (!scriptId || !line || !column) return undefined;
    return { scriptId, lineNumber: line - 1, columnNumber: column - 1 };
  }

  /** Where the function round `start` can stop, from there on. */
  stopsFrom(start: Position | undefined): Position[] {
    type Answer = Debugger.GetPossibleBreakpointsReturnType;
    const params = { start, restrictToFunction: true };
    const answer = start && ask<Answer>(this.session, 'Debugger.getPossibleBreakpoints', params);
    return answer?.locations.slice(0, MOST_IN_FUNCTION) ?? [];
  }

  set(positions: Position[], claim: Claim): Release | undefined {
    const id = ++this.lastClaim;
    const set = positions.flatMap((location) => {
      const params = { location, condition: conditionOf(id) };
      type Answer = Debugger.SetBreakpointReturnType;
      return ask<Answer>(this.session, 'Debugger.setBreakpoint', params)?.breakpointId ?? [];
    });
    if (set.length === 0) return undefined;
    this.claims.set(id, claim);
    return () => {
      if (!this.claims.delete(id)) return;
      for (const breakpointId of set)
        ask(this.session, 'Debugger.removeBreakpoint', { breakpointId });
    };
  }
}
