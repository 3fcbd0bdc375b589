import { EventEmitter, window, type Memento } from 'vscode';
import type { WindowSessions } from '../sessions/window-sessions.js';

const KEY = 'pauseOnFailure';

/** The toggle that stops the debugger at a failure or a retry. Each workspace remembers its own. */
export class PauseOnFailure {
  readonly #sessions: WindowSessions;
  readonly #state: Memento;
  readonly #changed = new EventEmitter<void>();
  readonly onDidChange = this.#changed.event;

  constructor(sessions: WindowSessions, state: Memento) {
    this.#sessions = sessions;
    this.#state = state;
    sessions.setPauseOnFailure(this.enabled);
  }

  get enabled(): boolean {
    return this.#state.get(KEY, false);
  }

  set enabled(enabled: boolean) {
    void this.#state.update(KEY, enabled);
    this.#sessions.setPauseOnFailure(enabled);
    this.#changed.fire();
  }

  /** Flips it, and says so, since the timeline's button may be out of sight. */
  toggle(): void {
    this.enabled = !this.enabled;
    window.setStatusBarMessage(
      `Chainscope: pause on failure is ${this.enabled ? 'on' : 'off'}`,
      5000,
    );
  }

  dispose(): void {
    this.#changed.dispose();
  }
}
