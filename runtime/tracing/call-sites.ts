type CallSite = NodeJS.CallSite;

/** An error's stack: its text if that exists already, or else its frames. */
export type Stack = string | CallSite[] | undefined;

/** How far to look past native and Node frames, as under `items.map(process)`. */
const FRAMES_SEARCHED = 8;

const asSites = (_error: unknown, sites: CallSite[]): CallSite[] => sites;

/** The frame of the code that called the running function `entry`. Only V8 can tell. */
export function callerOf(entry: object): CallSite | undefined {
  const nearest = framesBelow(entry, 1)[0];
  if (!nearest || isProgram(nearest)) return nearest;
  return framesBelow(entry, FRAMES_SEARCHED).find(isProgram);
}

function isProgram(site: CallSite): boolean {
  const file = site.getFileName();
  return !!file && !file.startsWith('node:');
}

function framesBelow(entry: object, count: number): CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  if (!Error.captureStackTrace || !Object.isExtensible(Error)) return [];
  const holder: { stack?: unknown } = {};
  try {
    Error.prepareStackTrace = asSites;
    Error.stackTraceLimit = count;
    Error.captureStackTrace(holder, entry as () => void);
    return Array.isArray(holder.stack) ? (holder.stack as CallSite[]) : [];
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/**
 * Calls `read`, which reads the stack of an error of the class `realm`. V8 words a stack when
 * it is first read, through the program's own `prepareStackTrace`, and keeps that text though the
 * message may change later. A formatter that throws gets us the frames and leaves the stack unread.
 */
export function peekAtStack(realm: ErrorConstructor, read: () => unknown): Stack {
  const own = realm.prepareStackTrace;
  let frames: CallSite[] | undefined;
  const swapped = Reflect.set(realm, 'prepareStackTrace', (_error: unknown, sites: CallSite[]) => {
    frames = sites;
    throw sites;
  });
  try {
    const text = read();
    return typeof text === 'string' ? text : undefined;
  } catch {
    return frames;
  } finally {
    if (swapped) realm.prepareStackTrace = own;
  }
}
