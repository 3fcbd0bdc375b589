// The JavaScript that is evaluated in a debugged program.
import { EDITOR_KEY, PAUSE_SCRIPT } from '../../../runtime/tracing/debugging/protocol.js';

/** The global through which the program reports. It is taken away as soon as it has been read. */
export const BINDING = 'chainscopeToEditor';

export const EDITOR = `globalThis[Symbol.for('${EDITOR_KEY}')]`;

/** Each version of the library keeps its switch under such a key. */
const SWITCHES = `Object.getOwnPropertySymbols(globalThis)
  .filter((key) => key.description?.startsWith('chainscope.switch.'))
  .map((key) => globalThis[key])`;

/** What `DESCRIBE_PROCESS` gives. */
export interface ProcessFacts {
  pid: number;
  folder?: string;
  /** Milliseconds since the Unix epoch. */
  now: number;
}

export const DESCRIBE_PROCESS = `globalThis.process?.pid && ({
  pid: process.pid,
  folder: process.env.CHAINSCOPE_DEBUG_TRACE,
  now: Date.now(),
})`;

/** Leaves an `Editor` in the program, and tells the library if that has loaded. */
export const greeting = (wantsRecords: boolean, pausesOnFailure: boolean): string => `{
  const send = globalThis.${BINDING};
  delete globalThis.${BINDING};
  if (send) {
    ${EDITOR}?.calls?.disconnect();
    Object.defineProperty(globalThis, Symbol.for('${EDITOR_KEY}'), {
      value: { send, wantsRecords: ${wantsRecords}, pausesOnFailure: ${pausesOnFailure} },
      configurable: true,
    });
    for (const { meetEditor } of ${SWITCHES}) meetEditor?.();
  }
}`;

/** What `RENEW` finds: that the editor was given up for gone, or else how it stands with the library. */
export type Standing = 'forgotten' | 'met' | 'too old' | 'absent';

export const RENEW = `((editor) => {
  if (!editor) return 'forgotten';
  editor.calls?.renew();
  return editor.calls ? 'met' : ${SWITCHES}.length > 0 ? 'too old' : 'absent';
})(${EDITOR})`;

export const FAREWELL = `${EDITOR}?.calls?.disconnect(); delete ${EDITOR}`;

/** A page may have globals of its own by these names, which hide V8's. */
export const LEND_COMMANDS = `if (${EDITOR} && /native code|Command Line API/.test(debug))
  ${EDITOR}.commands = { debug, undebug };`;

/** A page's content security policy may forbid `eval`, so the agent cannot make this script itself. */
export const LEND_PAUSE = `(${EDITOR} ?? {}).pause = ${PAUSE_SCRIPT.text}//# sourceURL=${PAUSE_SCRIPT.name}`;
