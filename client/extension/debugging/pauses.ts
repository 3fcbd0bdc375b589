import { EventEmitter } from 'node:events';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Whereabouts } from './target.js';

/** A traced process or page that is stopped in the debugger. */
export interface Pause extends Whereabouts {
  /** Its call stack, innermost first, as far as VS Code has asked for it. */
  frames: DebugProtocol.StackFrame[];
  /** The id of the run that it seems to be in. */
  root?: number;
}

/** A stop, from before it is known whether a trace goes with it. */
interface Halt {
  /** Milliseconds since the Unix epoch. */
  since: number;
  frames: Pause['frames'];
  located: Promise<Pause | undefined>;
  pause?: Pause;
}

/** Follows the debugger's stops and goes, by debug session, and records the time between them. */
export class Pauses extends EventEmitter<{
  pause: [Pause];
  frames: [Pause];
  resume: [Pause];
  trouble: [error: unknown];
}> {
  readonly #halts = new Map<string, Halt>();

  get current(): Pause[] {
    return [...this.#halts.values()].flatMap(({ pause }) => pause ?? []);
  }

  of(debugSession: string): Pause | undefined {
    return this.#halts.get(debugSession)?.pause;
  }

  /** `since` is when the program last ran freely. */
  stop(debugSession: string, since: number, whereabouts: Promise<Whereabouts | undefined>): void {
    this.resume(debugSession);
    const frames: Pause['frames'] = [];
    const located = whereabouts.then((found) => found && { ...found, frames });
    const halt: Halt = { since, frames, located };
    this.#halts.set(debugSession, halt);
    void located.then((pause) => {
      if (!pause || this.#halts.get(debugSession) !== halt) return;
      halt.pause = pause;
      this.emit('pause', pause);
      if (frames.length > 0) this.emit('frames', pause);
    });
  }

  /** VS Code asks for the top frame first, and then for the rest. */
  addFrames(debugSession: string, frames: Pause['frames']): void {
    const halt = this.#halts.get(debugSession);
    halt?.frames.push(...frames);
    if (halt?.pause) this.emit('frames', halt.pause);
  }

  resume(debugSession: string): void {
    const halt = this.#halts.get(debugSession);
    if (!halt) return;
    const until = Date.now();
    this.#halts.delete(debugSession);
    if (halt.pause) this.emit('resume', halt.pause);
    halt.located
      .then((pause) => {
        if (!pause) return;
        const { session, pid, clockAhead, since = Infinity } = pause;
        session.recordPause(pid, Math.min(since, halt.since + clockAhead), until + clockAhead);
      })
      .catch((error: unknown) => this.emit('trouble', error));
  }
}
