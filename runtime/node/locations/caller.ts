import { asFrames, FRAMES_SEARCHED, isProgram } from '../../tracing/stack-frames.js';
import { builtin } from '../builtins.js';

type CallSite = NodeJS.CallSite;

/**
 * Makes a function that gives the frame of the code that called the running function `entry`.
 * It reads stacks in a realm of its own, so that the program's `Error` is neither used nor changed.
 */
export function callerFinder(): (entry: object) => CallSite | undefined {
  const [realm, holder] = builtin('node:vm').runInNewContext('[Error, {}]') as [
    ErrorConstructor,
    { stack: CallSite[] },
  ];
  realm.prepareStackTrace = asFrames;
  realm.stackTraceLimit = 1;
  return (entry) => {
    realm.captureStackTrace(holder, entry as () => void);
    const nearest = holder.stack[0];
    if (!nearest || isProgram(nearest)) return nearest;
    realm.stackTraceLimit = FRAMES_SEARCHED;
    realm.captureStackTrace(holder, entry as () => void);
    realm.stackTraceLimit = 1;
    return holder.stack.find(isProgram);
  };
}
