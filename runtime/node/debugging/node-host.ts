import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Claim, DebugHost, Release } from '../../tracing/debugging/debug-host.js';
import { PAUSE_SCRIPT, type PauseScript } from '../../tracing/debugging/protocol.js';
import type { Hub } from '../../tracing/hub.js';
import { framesUnder, isProgram } from '../../tracing/stack-frames.js';
import { watchRequests } from '../http/requests.js';
import { sharedEngine } from '../locations/engine.js';
import { isUsers, toPath } from '../locations/file-names.js';
import { builtin } from '../platform/builtins.js';
import { inOwnTime, realTimers } from '../platform/clock.js';
import { Breakpoints } from './breakpoints.js';
import { afterParameters, isFrom } from './function-body.js';

/** Enough to get past the tracer, a framework and the promises between them. */
const FRAMES_TO_CALLER = 64;

const fileOf = (site: NodeJS.CallSite): string => toPath(site.getScriptNameOrSourceURL() ?? '');

/** Stepping on Node, by an inspector session within the thread. */
export class NodeHost implements DebugHost {
  readonly tag: AsyncLocalStorage<object> = new (builtin('node:async_hooks').AsyncLocalStorage)();
  private breakpoints: Breakpoints | undefined;
  private pauseScript: PauseScript | undefined;

  constructor(private readonly hub: Hub) {}

  prepare(): Breakpoints | undefined {
    return (this.breakpoints ??= Breakpoints.open());
  }

  /** A package's own steps are passed over. */
  breakAtStep(definition: object, claim: Claim): Release | undefined {
    return this.breakAt(claim, (breakpoints) => {
      const start = sharedEngine()?.positionOf(definition);
      const path = start && breakpoints.pathOf(start);
      if (!path || !isUsers(path)) return [];
      const stops = breakpoints.stopsFrom(start);
      const body = afterParameters(definition, start);
      return [stops.find((stop) => isFrom(body, stop)) ?? stops[0] ?? start];
    });
  }

  breakInCaller(awaiting: boolean, claim: Claim): Release | undefined {
    const [own, ...frames] = framesUnder(undefined, FRAMES_TO_CALLER);
    // In a bundle, the user's frames in the same file cannot be told from ours, and are left out too.
    const isCaller = (site: NodeJS.CallSite): boolean =>
      isProgram(site) && isUsers(fileOf(site)) && fileOf(site) !== fileOf(own);
    const caller = frames.find((site) => (awaiting || !site.isAsync()) && isCaller(site));
    if (!caller) return undefined;
    return this.breakAt(claim, (breakpoints) => {
      const from = (line: number | null, column: number | null) =>
        breakpoints.stopsFrom(breakpoints.positionIn(fileOf(caller), line, column));
      // A loop may go on above the call.
      return [
        ...from(caller.getLineNumber(), caller.getColumnNumber()),
        ...from(caller.getEnclosingLineNumber(), caller.getEnclosingColumnNumber()),
      ];
    });
  }

  readonly pause: PauseScript = (...args) => {
    const { text, name } = PAUSE_SCRIPT;
    this.pauseScript ??= builtin('node:vm').runInThisContext(text, name) as PauseScript;
    this.pauseScript(...args);
  };

  later(work: () => void, ms: number): Release {
    const timer = realTimers().setTimeout(work, ms).unref();
    return () => timer.close();
  }

  watchRequests(): Release {
    return watchRequests(this.hub);
  }

  close(): void {
    this.breakpoints?.close();
    this.breakpoints = undefined;
  }

  private breakAt(
    claim: Claim,
    find: (breakpoints: Breakpoints) => Parameters<Breakpoints['set']>[0],
  ): Release | undefined {
    return inOwnTime(() => {
      const breakpoints = this.prepare();
      return breakpoints?.set(find(breakpoints), claim);
    });
  }
}
