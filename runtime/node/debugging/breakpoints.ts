import type { Debugger, Session } from 'node:inspector';
import type { Claim, Release } from '../../tracing/debugging/debug-host.js';
import { toPath } from '../locations/file-names.js';
import { ask, connect } from '../locations/inspector-session.js';
import { realTimers } from '../platform/clock.js';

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
  private readonly byId = new Map<string, { path: string; hash: string }>();
  /** The latest script of each path. */
  private readonly scripts = new Map<string, string>();
  private readonly claims = new Map<number, Claim>();
  private lastClaim = 0;
  private isClosed = false;

  private constructor(private readonly session: Session) {
    session.on('Debugger.scriptParsed', ({ params: { scriptId, url, hash } }) => {
      if (!url || url.startsWith('node:') || url.endsWith('.cdp')) return;
      this.byId.set(scriptId, { path: toPath(url), hash });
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
    this.isClosed = true;
    this.session.disconnect();
    Reflect.deleteProperty(globalThis, Symbol.for(CLAIMS));
  }

  pathOf({ scriptId }: Position): string | undefined {
    return this.byId.get(scriptId)?.path;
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
      this.holdFunction(positions[0]);
      for (const breakpointId of set) this.remove(breakpointId);
    };
  }

  /**
   * V8 can crash on the next step, if a function loses its last breakpoint while it is paused. So it
   * keeps one that never stops, until the stack is empty. By hash, that may share its place with another.
   */
  private holdFunction({ scriptId, lineNumber, columnNumber }: Position): void {
    const scriptHash = this.byId.get(scriptId)?.hash;
    const params = { scriptHash, lineNumber, columnNumber, condition: 'false' };
    type Answer = Debugger.SetBreakpointByUrlReturnType;
    const held = ask<Answer>(this.session, 'Debugger.setBreakpointByUrl', params);
    if (held)
      realTimers()
        .setImmediate(() => this.remove(held.breakpointId))
        .unref();
  }

  private remove(breakpointId: string): void {
    if (!this.isClosed) ask(this.session, 'Debugger.removeBreakpoint', { breakpointId });
  }
}
