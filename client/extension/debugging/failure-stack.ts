import type { DebugProtocol } from '@vscode/debugprotocol';
import { PAUSE_SCRIPT, type Failing } from '../../../runtime/tracing/debugging/protocol.js';
import type { Place } from '../../messages.js';
import { segmentsOf } from '../sources/source-paths.js';

/** What the Call Stack says of a pause on failure. */
export function headline({ outcome, status, step = 'a step' }: Failing): string {
  const what = outcome === 'again' ? `Retry of ${step}` : `Failure in ${step}`;
  return status ? `${what}: ${status}` : what;
}

/** Has VS Code show a pause on failure on the user's line. It takes one pause's frames, from the top. */
export class FailureStack {
  readonly #returnedAt: Place | undefined;
  #depth = 0;
  #isOurs = false;

  /** `returnedAt` is where the result was made, if the paused function is returning it. */
  constructor(returnedAt: Place | undefined) {
    this.#returnedAt = returnedAt;
  }

  retouch(frames: DebugProtocol.StackFrame[]): void {
    for (const frame of frames) {
      const { name = '', path = '', presentationHint } = frame.source ?? {};
      if (this.#depth++ === 0) this.#moveToResult(frame, path);
      this.#isOurs =
        name.endsWith(PAUSE_SCRIPT.name) || (this.#isOurs && presentationHint === 'deemphasize');
      if (!this.#isOurs) continue;
      // With no source, VS Code opens no tab for it.
      delete frame.source;
      frame.presentationHint = 'subtle';
    }
  }

  /** V8 stops at the end of a `return`, which under tsx is the function's closing brace. */
  #moveToResult(frame: DebugProtocol.StackFrame, path: string) {
    const place = this.#returnedAt;
    if (place && segmentsOf(place.file).at(-1) === segmentsOf(path).at(-1))
      Object.assign(frame, { line: place.line, column: place.column });
  }
}
