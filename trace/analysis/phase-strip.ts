import { CLOSING_PHASES, MAIN_PHASES, Phase } from '../../runtime/events/phases.js';
import type { Outcome } from '../../runtime/tracing/span.js';
import type { Trace } from '../store/trace.js';
import { NONE } from '../store/vocabulary.js';

/** `empty` is a phase that has no steps, was not called for, or has not been reached. */
type PhaseState = 'ran' | 'stopped' | 'skipped' | 'empty' | 'running';

export interface PhaseEntry {
  name: string;
  state: PhaseState;
  span: number;
  outcome?: Outcome;
}

/** What became of each phase of a run, from `before` to `finally`. Other chains have no phases. */
export function phaseStrip(trace: Trace, run: number): PhaseEntry[] {
  if (trace.kind(run) !== 'run') return [];
  const phases = trace.children(run).filter((child) => trace.kind(child) === 'phase');
  let stoppedIn = trace.stoppedBy(run);
  while (stoppedIn !== NONE && trace.parent(stoppedIn) !== run) stoppedIn = trace.parent(stoppedIn);

  function stateOf(span: number): PhaseState {
    const outcome = trace.outcome(span);
    if (outcome === 'unfinished') return 'running';
    if (outcome === 'skipped') return 'skipped';
    // An abort throws between two steps, so that no step is to blame.
    const isStop = stoppedIn === NONE ? outcome === 'threw' : span === stoppedIn;
    return isStop ? 'stopped' : 'ran';
  }

  return [...MAIN_PHASES, ...CLOSING_PHASES, Phase.Finally].map((name) => {
    const span = phases.find((phase) => trace.name(phase) === name);
    if (span === undefined) return { name, state: 'empty', span: NONE };
    return { name, state: stateOf(span), span, outcome: trace.outcome(span) };
  });
}
