import {
  commands,
  debug,
  Disposable,
  window,
  type DebugAdapterTracker,
  type DebugSession,
} from 'vscode';
import { DebuggedProgram, PAGE_DEBUG_TYPES, type DebugContext } from './debugged-program.js';
import type { Pauses } from './pauses.js';
import { skipOwnFiles } from './skip-files.js';
import { TargetTracker } from './target-tracker.js';
import { Target } from './target.js';
import { NODE_DEBUG_TYPES } from './trace-environment.js';

const DEBUG_TYPES = [...NODE_DEBUG_TYPES, ...PAGE_DEBUG_TYPES];

/** The window's JavaScript debug sessions. The debugger gives each process or page a child session. */
export class DebugSessions {
  readonly #context: DebugContext;
  readonly #pauses: Pauses;
  readonly #programs = new Map<string, DebuggedProgram>();
  readonly #trackers = new Map<string, TargetTracker>();
  readonly #disposable: Disposable;

  constructor(pauses: Pauses, context: Omit<DebugContext, 'onReview'>) {
    this.#pauses = pauses;
    this.#context = { ...context, onReview: () => this.#offerStepping() };
    const createDebugAdapterTracker = (session: DebugSession) => this.#track(session);
    this.#disposable = Disposable.from(
      skipOwnFiles(DEBUG_TYPES),
      context.pauseOnFailure.onDidChange(() => {
        for (const { target } of this.#trackers.values()) void target.updatePauseOnFailure();
      }),
      ...DEBUG_TYPES.map((type) =>
        debug.registerDebugAdapterTrackerFactory(type, { createDebugAdapterTracker }),
      ),
    );
  }

  /** Steps the target that has the focus, or else any that is paused. */
  async stepToNextStep(): Promise<void> {
    const focused = this.#trackers.get(debug.activeStackItem?.session.id ?? '');
    const tracker = [focused, ...this.#trackers.values()].find((one) => one?.thread !== undefined);
    if (!tracker) {
      void window.showInformationMessage('Step to Next Step needs a program that is paused.');
    } else if (!(await tracker.stepToNextStep())) {
      const why = this.#programOf(tracker.target.session)?.whyUntraced;
      const cure = why ?? 'It has not loaded chainscope, or its copy is too old for this.';
      void window.showWarningMessage(`This program cannot be stepped by its steps. ${cure}`);
    }
  }

  dispose(): void {
    for (const { target } of this.#trackers.values()) target.close();
    this.#disposable.dispose();
  }

  #track(session: DebugSession): DebugAdapterTracker | undefined {
    if (!session.configuration.__pendingTargetId) return this.#trackProgram(session);
    const program = this.#programOf(session);
    if (!program) return undefined;
    const target = new Target(session, program);
    const tracker = new TargetTracker(target, this.#pauses, () => {
      this.#trackers.delete(session.id);
      program.targets.delete(target);
      program.review();
    });
    this.#trackers.set(session.id, tracker);
    program.targets.add(target);
    program.review();
    return tracker;
  }

  #trackProgram(session: DebugSession): DebugAdapterTracker {
    const program = new DebuggedProgram(session, this.#context);
    this.#programs.set(session.id, program);
    const end = () => {
      // After Restart, another stands under the same id.
      if (this.#programs.get(session.id) === program) this.#programs.delete(session.id);
      program.end();
    };
    return { onWillStopSession: end, onExit: end };
  }

  #programOf(session: DebugSession | undefined): DebuggedProgram | undefined {
    return session && (this.#programs.get(session.id) ?? this.#programOf(session.parentSession));
  }

  #offerStepping() {
    const canStep = [...this.#trackers.values()].some(({ target }) => target.standing === 'met');
    void commands.executeCommand('setContext', 'chainscope.canStep', canStep);
  }
}
