import { asFrames, FRAMES_SEARCHED, isProgram } from '../../tracing/stack-frames.js';
import { builtin } from '../platform/builtins.js';

type CallSite = NodeJS.CallSite;

/** Reads stacks in a realm of its own, so that the program's `Error` is neither used nor changed. */
export class CallerFinder {
  /** Takes note of who called the running function `entry`. It is native, and adds no frame. */
  readonly mark: (entry: object) => void;
  private readonly realm: ErrorConstructor;
  private readonly holder: { stack: CallSite[] };

  constructor() {
    const made: unknown = builtin('node:vm').runInNewContext('[Error, {}]');
    const [realm, holder] = made as [ErrorConstructor, { stack: CallSite[] }];
    realm.prepareStackTrace = asFrames;
    realm.stackTraceLimit = 1;
    this.mark = realm.captureStackTrace.bind(realm, holder) as (entry: object) => void;
    this.realm = realm;
    this.holder = holder;
  }

  /** The frame of the program's code that called `entry`, which has just been marked. */
  callerOf(entry: object): CallSite | undefined {
    const nearest = this.holder.stack[0];
    if (!nearest || isProgram(nearest)) return nearest;
    this.realm.stackTraceLimit = FRAMES_SEARCHED;
    this.mark(entry);
    this.realm.stackTraceLimit = 1;
    return this.holder.stack.find(isProgram);
  }
}
