import type { DebugProtocol } from '@vscode/debugprotocol';
import { runningSpans, type Trace } from '../../../trace/index.js';
import { segmentsOf } from '../sources/source-paths.js';
import type { Pause } from './pauses.js';

type Frames = readonly DebugProtocol.StackFrame[];

/** Whether the runtime stopped the debugger in a script of its own, for a step that failed. */
export function isInPauseScript(frames: Frames): boolean {
  return frames[0]?.name.includes('pauseOnFailure') === true && !frames[0].source;
}

/** The innermost step of each chain that a paused process is in, the one it stopped in first. */
export function pausedSteps(trace: Trace, { pid, span, failure, frames }: Pause): number[] {
  const running = runningSpans(trace, pid);
  // A library too old to say where it is still pauses after a failure.
  const here =
    withRecordId(trace, pid, span) ??
    (isInPauseScript(frames) && !failure
      ? lastFailure(trace, pid)
      : inFrames(trace, running, frames));
  if (here === undefined) return running;
  return [here, ...running.filter((other) => other !== here && other !== trace.parent(here))];
}

/** The threads of a process count their spans apart, as does a page after a reload: the latest is meant. */
function withRecordId(trace: Trace, pid: number | undefined, id: number | undefined) {
  if (id === undefined) return undefined;
  for (let span = trace.size - 1; span >= 0; span--)
    if (trace.recordId(span) === id && trace.process(span).pid === pid) return span;
  return undefined;
}

function lastFailure(trace: Trace, pid: number | undefined) {
  let last: number | undefined;
  for (let span = 0; span < trace.size; span++) {
    const outcome = trace.outcome(span);
    if (outcome !== 'failed' && outcome !== 'again') continue;
    if (trace.process(span).pid !== pid) continue;
    if (last === undefined || trace.end(span) > trace.end(last)) last = span;
  }
  return last;
}

/**
 * Runs overlap, so the newest step need not be the paused one. A trace knows where each step starts
 * but not where it ends: the frame's name is the best sign, and then the nearest start above it.
 */
function inFrames(trace: Trace, running: number[], frames: Frames) {
  // Without the first segments, which differ by a drive letter's case or a linked folder.
  const fileKey = (path = '') => segmentsOf(path).slice(-2).join('/');
  const above = (frame: DebugProtocol.StackFrame) => {
    const file = fileKey(frame.source?.path);
    const lineOf = (span: number) => trace.location(span)?.line ?? Infinity;
    return running
      .filter((span) => lineOf(span) <= frame.line && fileKey(trace.location(span)?.file) === file)
      .sort((a, b) => lineOf(b) - lineOf(a));
  };
  const named = (frame: DebugProtocol.StackFrame) =>
    above(frame).filter((span) => frame.name.split(/[. ]/).includes(trace.name(span)));
  return frames.flatMap(named)[0] ?? frames.flatMap(above)[0];
}
