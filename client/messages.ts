// Every message between the timeline page and its host.
//
// The host's HTML links timeline.css and loads timeline.js at the end of an empty <body>, with
// `lang`, a <title> and UTF-8 set. Its policy needs only `script-src` and `style-src` for those
// two, and `font-src data:`. The page says `ready` each time it loads, knowing no trace: the host
// then sends everything from the start.

/** A place in a source file, spelled as the trace spells it. Lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

/** One debug session, traced run or opened file: the files that read as one trace. */
export interface SessionInfo {
  id: string;
  name: string;
  /** Whether its program still runs. An unfinished step is running if so, and cut off if not. */
  live: boolean;
  /** Set on the answer to `pickComparison`: the page compares with it and does not list its runs. */
  baseline?: boolean;
}

/** A span as its file knows it: `file` as in `bytes`, `id` as in the start record. */
export interface SpanAddress {
  session: string;
  file: string;
  id: number;
}

/** The result that a step is about to return, when Pause on failure has stopped it. Its span is still open. */
export interface PausedFailure {
  span: SpanAddress;
  outcome: 'failed' | 'again';
  status?: string;
}

export type HostMessage =
  /** Adds a session, before its first bytes, or updates it. */
  | { type: 'session'; session: SessionInfo }
  /**
   * The next bytes of a file, cut anywhere; up to 1 MB. The page answers each with
   * `read`, so keep at most a few unanswered. `pending` counts the bytes of the whole session that
   * are on disk and still to be sent, for the progress bar. `last` says the file will not grow.
   */
  | {
      type: 'bytes';
      session: string;
      file: string;
      bytes: Uint8Array;
      /** If given, `bytes` are raw deflate, and unpack to this many. */
      unpacked?: number;
      pending: number;
      last?: boolean;
    }
  /** Forgets a session: it was cleared or pruned, or is about to be sent afresh. */
  | { type: 'remove'; session: string }
  /** The debugger stopped. Send it after the bytes written so far; the running step is selected. */
  | { type: 'paused'; session: string; pid?: number; failure?: PausedFailure }
  | { type: 'resumed'; session: string; pid?: number }
  | { type: 'select'; span: SpanAddress }
  /** Lists only the runs that hold a span located on these lines, and selects the newest. */
  | { type: 'filter'; label: string; file: string; firstLine: number; lastLine: number }
  | { type: 'pauseOnFailure'; enabled: boolean }
  /** Where `toggleBreakpoint` has breakpoints set now, by the places that the page gave. */
  | { type: 'breakpoints'; places: Place[] }
  /**
   * Something the user should know, such as a file that could not be read. With `cannotTrace` it
   * says why a program is not traced and what to do, and holds until that session has a run.
   */
  | { type: 'notice'; text: string; session?: string; cannotTrace?: boolean };

export type PageMessage =
  | { type: 'ready' }
  /** One `bytes` message was taken in. `full` asks for no more of that session: it hit the limit. */
  | { type: 'read'; session: string; full: boolean }
  /** `cwd` is the traced process's, for finding another machine's file. Without `focus`, the page keeps it. */
  | { type: 'openSource'; session: string; place: Place; cwd?: string; focus: boolean }
  /** "Break on this step": `place` is where the step is defined. */
  | { type: 'toggleBreakpoint'; session: string; place: Place; cwd?: string }
  /** The host confirms with its own `pauseOnFailure`. */
  | { type: 'pauseOnFailure'; enabled: boolean }
  | { type: 'save'; session: string }
  /** The host asks for the format. */
  | { type: 'export'; session: string }
  /** Clears every session; the host answers with `remove`. */
  | { type: 'clear' }
  /** The host asks for a trace file, and sends it as a `baseline` session. */
  | { type: 'pickComparison' }
  /**
   * The run on show, by its root, whenever that changes; without `run`, none is. Unless the user
   * has chosen it, the page follows the newest run, or opened on this one.
   */
  | { type: 'selected'; run?: SpanAddress; isChosen: boolean }
  | { type: 'stepToNextStep' }
  /** From the empty view. */
  | { type: 'startDebugging' | 'runWithTracing' | 'openTrace' };

/**
 * The value of `data-view` on <body>. `live` follows the window's sessions; `file` shows one trace
 * file, and so has no Clear, Save or pause controls.
 */
export type ViewKind = 'live' | 'file';
