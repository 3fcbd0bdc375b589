// What an editor and a debugged thread say to each other over the debugger's connection. The editor
// evaluates calls, and the thread answers through a binding. The two may be of different versions.
/** The `Symbol.for` key of the global that holds the `Editor`, while one is connected. */
export const EDITOR_KEY = 'chainscope.editor.1';

/** The editor puts a file of this name in the trace folder while Pause on failure is on. */
export const PAUSE_MARKER = 'pause-on-failure';
/** The marker's text, if the editor can show a pause in a step that has not ended. */
export const AT_RESULT = 'at-result';

/** Pauses on a failure. It is a script of its own, since a debugger ignores `debugger` in what it skips. */
export const PAUSE_SCRIPT = {
  name: 'chainscope-pause-on-failure.js',
  text: `(function pauseOnFailure(step, outcome, status, data) {
  // A step failed or asked for a retry: see Variables.
  // Continue to go on.
  debugger;
})
`,
};

/** How often the editor calls `renew`. */
export const RENEWAL_MS = 1000;

/** In a page, a step's `file` is this and a number for `definition`, until the editor has placed it. */
export const UNPLACED = 'chainscope-step:';

/** A step that is failing, or asking for a retry. */
export interface Failing {
  outcome: 'failed' | 'again';
  status?: string | undefined;
  /** Its name and the id of its span, where they are known. */
  step?: string | undefined;
  span?: number | undefined;
  /** The pause is within the user's call of `Result.fail` or `Result.again`. */
  isAtResult?: true;
}

/** What a thread knows of the place where it is paused. */
export interface Stop {
  /** The id of the innermost open span. */
  span?: number | undefined;
  /** When a breakpoint of ours was hit, in milliseconds since the Unix epoch on the trace's clock. */
  since?: number | undefined;
  failure?: Failing | undefined;
}

/** What a thread says unasked, as JSON. */
export type Report =
  /** Lines of a trace. `origin` tells one trace from another, as after a reload or from a frame. */
  | { type: 'records'; origin: number; text: string }
  /** A pause follows at once. */
  | { type: 'failing'; failure: Failing }
  /** The run that was being stepped through has no more steps, and no caller to stop in. */
  | { type: 'ended' };

/** What the editor may call. */
export interface Calls {
  /** Keeps the connection. A debugger that is killed cannot say `disconnect`. */
  renew(): void;
  disconnect(): void;
  /** Must be called at every pause: it takes away our breakpoints. */
  stopped(): Stop;
  /** Comes before Continue. `root` is the editor's guess at the run, for where the thread cannot tell. */
  stepToNextStep(root?: number): void;
  /** Comes with the debugger's own Step Into, and finishes it if it leads into the tracer. */
  stepInto(): void;
}

/** What the editor leaves in the thread. The library may load before it or after. */
export interface Editor {
  send(report: string): void;
  /** Whether records are to be sent, as the thread writes no file that the editor reads. */
  readonly wantsRecords: boolean;
  pausesOnFailure: boolean;
  /** Set by the library. */
  calls?: Calls;
  /** In a page: V8's console commands, and the script that pauses. */
  commands?: Record<'debug' | 'undebug', (definition: object, condition?: string) => void>;
  /** In a page: what the condition of a step's breakpoint reads. */
  isStepDue?: boolean;
  pause?: PauseScript;
  /** In a page: gives up the function that an `UNPLACED` location stands for. */
  definition?(number: number): object | undefined;
}

/** The function in `PAUSE_SCRIPT`. */
export type PauseScript = (step: unknown, outcome: string, status: unknown, data: unknown) => void;
