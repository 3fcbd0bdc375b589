import { NONE, phaseStrip, type PhaseEntry } from '../../../trace/index.js';
import { Icon } from '../controls/icon.js';
import { OutcomeIcon } from '../controls/outcome.js';
import { selectSpan, type ShownRun } from '../state/selection.js';

function Phase({ run, phase }: { run: ShownRun; phase: PhaseEntry }) {
  const { name, state, span, outcome } = phase;
  if (span === NONE) {
    return (
      <li class="phase-chip empty" title={`${name}: nothing ran`}>
        {name}
        <span class="for-readers">: empty</span>
      </li>
    );
  }
  const words = { stopped: 'stopped here', running: run.live ? 'running' : 'unfinished' };
  const label = `${name}: ${state === 'stopped' || state === 'running' ? words[state] : state}`;
  return (
    <li>
      <button
        type="button"
        class={`phase-chip ${state} ${outcome}`}
        aria-label={label}
        title={label}
        onClick={() => selectSpan(run.session, span)}
      >
        {state === 'stopped' && outcome === 'ok' ? (
          <Icon name="debug-stop" tone="tone-running" />
        ) : (
          <OutcomeIcon outcome={outcome!} live={run.live} />
        )}
        {name}
      </button>
    </li>
  );
}

interface PhaseStripProps {
  run: ShownRun;
  chain: number;
  label: string;
  /** Puts the chain's name in front. */
  isNamed?: boolean;
}

/** What became of each phase of a `run()`. Other chains have none. */
export function PhaseStrip({ run, chain, label, isNamed }: PhaseStripProps) {
  const phases = phaseStrip(run.trace, chain);
  if (phases.length === 0) return null;
  return (
    <ol class="phase-strip" aria-label={label}>
      {isNamed && <li class="clipped chain">{run.trace.name(chain)}</li>}
      {phases.map((phase) => (
        <Phase key={phase.name} run={run} phase={phase} />
      ))}
    </ol>
  );
}
