type CallSite = NodeJS.CallSite;

/** A realm's `Error`, with V8's means of reading stacks. */
export interface StackApi {
  prepareStackTrace?: ((error: Error, sites: CallSite[]) => unknown) | undefined;
  captureStackTrace?: (holder: object, entry: () => void) => void;
  stackTraceLimit: number;
}

/** An error's stack: its text if that exists already, or else its frames. */
export type Stack = string | CallSite[] | undefined;

/** Whether a frame has a script with a name, and one that is not Node's or Deno's own. */
export function isProgram(site: CallSite): boolean {
  const file = site.getScriptNameOrSourceURL();
  return !!file && !file.startsWith('node:') && !file.startsWith('ext:');
}

/** How far to look past native and Node frames, as under `items.map(process)`. */
export const FRAMES_SEARCHED = 8;

export const asFrames = (_error: Error, sites: CallSite[]): CallSite[] => sites;

/** The frames under the running function `entry`, or else from this one down. Only V8 can tell. */
export function framesUnder(entry: object | undefined, limit: number): CallSite[] {
  const realm: StackApi = Error;
  const frames = withProperty(realm, 'prepareStackTrace', asFrames, () =>
    withProperty(realm, 'stackTraceLimit', limit, () => {
      const holder: { stack?: Stack } = {};
      realm.captureStackTrace?.(holder, entry as () => void);
      return holder.stack;
    }),
  );
  return Array.isArray(frames) ? frames : [];
}

/**
 * Calls `read`, which reads the stack of an error made in `realm`. V8 words a stack when it is first
 * read, through the program's own `prepareStackTrace`, and keeps that text though the message may
 * change later. A formatter that throws gets us the frames, and leaves the stack as it was: unread.
 */
export function peekAtStack(realm: StackApi, read: () => unknown): Stack {
  let frames: CallSite[] | undefined;
  const refuse = (_error: Error, sites: CallSite[]): never => {
    frames = sites;
    throw sites;
  };
  try {
    // Deno would leave the error with no stack at all.
    const text =
      'Deno' in globalThis ? read() : withProperty(realm, 'prepareStackTrace', refuse, read);
    return typeof text === 'string' ? text : undefined;
  } catch {
    return frames;
  }
}

/** Replaces a property for the length of a call, without running a setter that it may have. */
function withProperty<Value>(
  holder: StackApi,
  key: keyof StackApi,
  value: unknown,
  work: () => Value,
): Value {
  const original = Object.getOwnPropertyDescriptor(holder, key);
  Reflect.defineProperty(holder, key, { value, configurable: true });
  try {
    return work();
  } finally {
    if (original) Reflect.defineProperty(holder, key, original);
    else Reflect.deleteProperty(holder, key);
  }
}
