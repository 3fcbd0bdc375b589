import type { DebugProtocol } from '@vscode/debugprotocol';
import type { DebugAdapterTracker } from 'vscode';
import { FailureStack, headline } from './failure-stack.js';
import type { Pauses } from './pauses.js';
import type { Target } from './target.js';

const STEP_REQUESTS = new Set(['next', 'stepIn', 'stepOut']);
/** A step that never stopped lends its name to a much later pause. */
const LONGEST_STEP_MS = 10_000;

/**
 * Watches what VS Code and the debugger say of one target. It also retouches a few messages, which
 * VS Code passes on as a tracker leaves them. If it ever did not, stepping would only be plainer.
 */
export class TargetTracker implements DebugAdapterTracker {
  /** Set while it is paused. */
  thread: number | undefined;
  readonly target: Target;
  readonly #pauses: Pauses;
  readonly #onEnd: () => void;
  #press: 'step' | 'next step' | undefined;
  #resumedAt = 0;
  #failureStack = new FailureStack();

  constructor(target: Target, pauses: Pauses, onEnd: () => void) {
    this.target = target;
    this.#pauses = pauses;
    this.#onEnd = onEnd;
  }

  get #id() {
    return this.target.session.id;
  }

  /** Gives false if the library is not there to do it. */
  async stepToNextStep(): Promise<boolean> {
    const threadId = this.thread;
    if (threadId === undefined || this.#press) return true;
    this.#press = 'next step';
    if (!(await this.target.prepareStepToNextStep(this.#pauses.of(this.#id)?.root))) {
      this.#press = undefined;
      return false;
    }
    // The user may have gone on by another key meanwhile.
    if (this.thread !== undefined)
      await this.target.session.customRequest('continue', { threadId });
    return true;
  }

  onWillReceiveMessage(request: DebugProtocol.Request): void {
    if (request.type !== 'request') return;
    if (request.command === 'stackTrace')
      this.#failureStack.shift(request.arguments as DebugProtocol.StackTraceArguments);
    // The way to the user's next position is out of the hidden frames.
    if (STEP_REQUESTS.has(request.command) && this.#failureStack.hidden > 0)
      request.command = 'stepOut';
    // To V8 the two are the same as a function returns, but only Step Into can be cut short.
    if (request.command === 'next' && this.#isReturningToUs()) request.command = 'stepIn';
    if (request.command === 'stepIn') this.target.prepareStepInto();
    if (STEP_REQUESTS.has(request.command)) this.#press = 'step';
    if (request.command === 'disconnect') this.target.close();
  }

  onDidSendMessage(message: DebugProtocol.ProtocolMessage): void {
    const { event, command, body } = message as Partial<
      DebugProtocol.Event & DebugProtocol.Response
    >;
    if (command === 'initialize') this.target.connect();
    else if (event === 'stopped') this.#stopped(body as DebugProtocol.StoppedEvent['body']);
    else if (event === 'continued') this.#continued();
    else if (command === 'stackTrace' && body && 'stackFrames' in body)
      this.#gotFrames(body as DebugProtocol.StackTraceResponse['body']);
  }

  onWillStopSession(): void {
    this.#continued();
    this.target.close();
    this.#onEnd();
  }

  onExit(): void {
    this.onWillStopSession();
  }

  #stopped(stop: DebugProtocol.StoppedEvent['body']) {
    const { target } = this;
    // The debugger repeats the event when what it skips has changed.
    if (this.thread !== undefined) return;
    // The debugger takes a breakpoint that it did not set for a `debugger` statement.
    if (target.failing)
      Object.assign(stop, { reason: 'breakpoint', description: headline(target.failing) });
    else if (this.#press === 'next step' && stop.reason === 'pause')
      stop.description = 'Paused on next step';
    // Code that is stepped through runs far slower than it would.
    const wasStepping =
      this.#press === 'step' &&
      stop.reason === 'step' &&
      Date.now() - this.#resumedAt < LONGEST_STEP_MS;
    this.thread = stop.threadId;
    this.#failureStack = new FailureStack(target.failing, target.frames);
    this.#press = target.failing = undefined;
    this.#pauses.stop(this.#id, wasStepping ? this.#resumedAt : Date.now(), target.stopped());
  }

  /** It also comes after each pause that the debugger hides. */
  #continued() {
    if (this.thread === undefined) return;
    this.thread = undefined;
    this.#resumedAt = Date.now();
    this.#pauses.resume(this.#id);
  }

  #gotFrames(answer: DebugProtocol.StackTraceResponse['body']) {
    this.#failureStack.retouch(answer);
    if (answer.stackFrames.length > 0) this.#pauses.addFrames(this.#id, answer.stackFrames);
  }

  #isReturningToUs() {
    const pause = this.#pauses.of(this.#id);
    const isCallerSkipped = pause?.frames[1]?.source?.presentationHint === 'deemphasize';
    return this.target.isAtReturn && isCallerSkipped;
  }
}
