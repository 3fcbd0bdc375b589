import { EventEmitter } from 'node:events';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { StoredSession } from '../sessions/stored-session.js';
import type { WindowSessions } from '../sessions/window-sessions.js';

/** A traced process that is stopped in the debugger. */
export interface Pause {
  session: StoredSession;
  pid: number;
  /** Milliseconds since the Unix epoch. */
  since: number;
  /** Its call stack, innermost first, once VS Code has asked for it. */
  frames?: DebugProtocol.StackFrame[];
}

const RESUMING_REQUESTS = new Set(['continue', 'next', 'stepIn', 'stepOut', 'restartFrame']);

/** Follows the debugger's stops and goes, by debug session, and records the time between them. */
export class Pauses extends EventEmitter<{ pause: [Pause]; frames: [Pause]; resume: [Pause] }> {
  readonly #sessions: WindowSessions;
  readonly #current = new Map<string, Pause>();

  constructor(sessions: WindowSessions) {
    super();
    this.#sessions = sessions;
  }

  get current(): Pause[] {
    return [...this.#current.values()];
  }

  of(debugSession: string): Pause | undefined {
    return this.#current.get(debugSession);
  }

  /** Takes any message between VS Code and the debug adapter of a process. */
  see(debugSession: string, pid: number, message: DebugProtocol.ProtocolMessage): void {
    const { type, event, command, body } = message as Partial<
      DebugProtocol.Event & DebugProtocol.Response
    >;
    if (event === 'stopped') this.#pause(debugSession, pid);
    else if (
      event === 'continued' ||
      (type === 'request' && RESUMING_REQUESTS.has(command ?? ''))
    ) {
      this.resume(debugSession);
    } else if (type === 'response' && command === 'stackTrace') {
      const pause = this.of(debugSession);
      const frames = (body as DebugProtocol.StackTraceResponse['body'] | undefined)?.stackFrames;
      if (!pause || !frames?.length) return;
      // VS Code asks for the top frame first, and then for the rest.
      pause.frames = [...(pause.frames ?? []), ...frames];
      this.emit('frames', pause);
    }
  }

  resume(debugSession: string): void {
    const pause = this.of(debugSession);
    if (!pause) return;
    this.#current.delete(debugSession);
    this.emit('resume', pause);
    try {
      pause.session.recordPause(pause.pid, pause.since, Date.now());
    } catch (error) {
      this.#sessions.emit('trouble', error);
    }
  }

  #pause(debugSession: string, pid: number) {
    const since = Date.now();
    this.resume(debugSession);
    const session = this.#sessions.ofProcess(pid);
    if (!session) return;
    const pause = { session, pid, since };
    this.#current.set(debugSession, pause);
    this.emit('pause', pause);
  }
}
