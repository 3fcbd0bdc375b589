import type { Debugger } from 'node:inspector';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { PAUSE_SCRIPT, type Failing } from '../../../runtime/tracing/debugging/protocol.js';

/** What the Call Stack says of a pause on failure. */
export function headline({ outcome, status, step = 'a step' }: Failing): string {
  const what = outcome === 'again' ? `Retry of ${step}` : `Failure in ${step}`;
  return status ? `${what}: ${status}` : what;
}

/** Has VS Code show a pause on failure on the user's line. It takes one pause's frames, from the top. */
export class FailureStack {
  /** How many frames lie above the user's call of `Result.fail` or `Result.again`. */
  readonly hidden: number;
  #isOurs = false;

  constructor(failure?: Failing, frames: readonly Debugger.CallFrame[] = []) {
    const makesResult = ({ functionName }: Debugger.CallFrame) =>
      /^(fail|again)$/.test(functionName);
    this.hidden = failure?.isAtResult ? frames.findIndex(makesResult) + 1 : 0;
  }

  /** Asks for the frames from the user's on. */
  shift(asked: DebugProtocol.StackTraceArguments): void {
    if (this.hidden > 0) asked.startFrame = (asked.startFrame ?? 0) + this.hidden;
  }

  /** A pause after a step has ended has no line of the user's on top. */
  retouch(answer: DebugProtocol.StackTraceResponse['body']): void {
    if (answer.totalFrames) answer.totalFrames -= this.hidden;
    for (const frame of answer.stackFrames) {
      const { name = '', presentationHint } = frame.source ?? {};
      this.#isOurs =
        name.endsWith(PAUSE_SCRIPT.name) || (this.#isOurs && presentationHint === 'deemphasize');
      if (!this.#isOurs) continue;
      // With no source, VS Code opens no tab for it.
      delete frame.source;
      frame.presentationHint = 'subtle';
    }
  }
}
