import { debug, window, type Disposable, type Memento } from 'vscode';
import type { HostMessage } from '../../messages.js';
import { reportFailure } from '../report.js';
import { Reading } from '../sessions/reading.js';
import type { Session } from '../sessions/session.js';
import { openSource } from '../sources/open-source.js';
import type { LiveTimeline } from '../views/live-timeline.js';
import { ChainStack } from './chain-stack.js';
import { isInPauseScript, pausedSteps } from './paused-steps.js';
import type { Pause, Pauses } from './pauses.js';

/** How long VS Code is given to show a paused frame, before the failed step is shown regardless. */
const FRAME_EDITOR_MS = 500;

/** Answers "where am I?" at each pause: in the Chain Stack, the timeline and, at a failure, the code. */
export class PausedPosition {
  readonly #stack: ChainStack;
  readonly #pauses: Pauses;
  readonly #timeline: LiveTimeline;
  readonly #focus: Disposable;
  /** Kept between pauses, so that stepping reads only what is new. */
  readonly #readings = new Map<Session, Reading>();
  readonly #landed = new WeakSet<Pause>();
  #shown: Pause | undefined;
  #told: { pause: Pause; step: number; page: unknown } | undefined;

  constructor(pauses: Pauses, timeline: LiveTimeline, state: Memento) {
    this.#stack = new ChainStack(state);
    this.#pauses = pauses;
    this.#timeline = timeline;
    pauses.on('frames', (pause) => this.#follow(pause));
    pauses.on('resume', (pause) => {
      if (pause === this.#shown) this.#follow(pauses.current.at(-1));
    });
    this.#focus = debug.onDidChangeActiveStackItem((item) => {
      const pause = item && pauses.of(item.session.id);
      if (pause && pause !== this.#shown) this.#follow(pause);
    });
  }

  dispose(): void {
    this.#focus.dispose();
    this.#stack.dispose();
  }

  #follow(pause: Pause | undefined) {
    this.#shown = pause;
    if (pause) this.#show(pause).catch(reportFailure);
    else this.#stack.clear();
  }

  async #show(pause: Pause) {
    const { session, pid, frames, failure } = pause;
    const reading = this.#readingOf(session);
    await reading.catchUp();
    if (pause !== this.#shown) return;
    const { trace } = reading;

    const addressOf = (span: number) => ({
      session: session.id,
      file: trace.process(span).file,
      id: trace.recordId(span),
    });
    const tell = (message: HostMessage) =>
      void this.#timeline.page?.tell(session, message, () => this.#pauses.current.includes(pause));
    const select = (span: number) => tell({ type: 'select', span: addressOf(span) });
    const reveal = async (span: number) => {
      select(span);
      const location = trace.location(span);
      if (location) await openSource(location, trace.process(span).cwd, false);
    };

    // Past the limit, the latest steps were not read, and an older stack would mislead.
    const steps = trace.isFull ? [] : pausedSteps(trace, pause);
    this.#stack.show(trace, steps, reveal, failure);
    if (steps.length === 0) return;
    pause.root = trace.recordId(trace.root(steps[0]));
    if (this.#isNews(pause, steps[0])) {
      if (failure) {
        const { outcome, status } = failure;
        const span = addressOf(steps[0]);
        tell({ type: 'paused', session: session.id, pid, failure: { outcome, status, span } });
      }
      select(steps[0]);
    }
    // Once the step has ended, no line of it is on the stack for VS Code to show.
    if (isInPauseScript(frames) && trace.isFinished(steps[0]) && !this.#landed.has(pause)) {
      this.#landed.add(pause);
      await frameShown();
      if (pause === this.#shown) await reveal(steps[0]);
    }
  }

  /** A pause's frames come in batches, and a later one must not undo the user's choice of a step. */
  #isNews(pause: Pause, step: number) {
    const told = this.#told;
    const { page } = this.#timeline;
    this.#told = { pause, step, page };
    return told?.pause !== pause || told.step !== step || told.page !== page;
  }

  #readingOf(session: Session) {
    const known = this.#readings.get(session);
    if (known) return known;
    const reading = Reading.of(session);
    const releaseIfOver = () => {
      if (!session.settled) return;
      session.off('change', releaseIfOver);
      this.#readings.delete(session);
      reading.release();
    };
    session.on('change', releaseIfOver);
    this.#readings.set(session, reading);
    return reading;
  }
}

/** Resolves once VS Code has turned to the nearest frame with a source, which the step's then covers. */
function frameShown() {
  return new Promise<void>((resolve) => {
    const finish = () => {
      clearTimeout(timer);
      listener.dispose();
      resolve();
    };
    const timer = setTimeout(finish, FRAME_EDITOR_MS);
    const listener = window.onDidChangeTextEditorSelection(finish);
  });
}
