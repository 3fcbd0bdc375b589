import type { Context } from '../platform.js';
import type { PauseScript } from './protocol.js';

/** Takes away what was set. */
export type Release = () => void;

/** Asked as a breakpoint is reached: whether to pause. */
export type Claim = () => boolean;

/** What stepping needs of where it runs. A method that can set no breakpoint gives nothing. */
export interface DebugHost {
  /** Marks the paused code and all that it goes on to, if `await` can be followed. */
  readonly tag?: Context<object>;
  /** Does the slow part of setting breakpoints, while the thread is paused anyway. */
  prepare?(): void;
  /** On the first statement of a step. */
  breakAtStep(definition: object, claim: Claim): Release | undefined;
  /** Wherever the user's code that called the library goes on. It may be `awaiting`, off the stack. */
  breakInCaller?(awaiting: boolean, claim: Claim): Release | undefined;
  readonly pause: PauseScript;
  /** A timer that keeps no program alive. */
  later(work: () => void, ms: number): Release;
  watchRequests?(): Release;
  /** The editor has gone. */
  close?(): void;
}
