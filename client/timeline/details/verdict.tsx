import { NONE, placeToLook, stackOf, verdictOf } from '../../../trace/index.js';
import { Icon } from '../controls/icon.js';
import { OutcomeIcon } from '../controls/outcome.js';
import { explanation, isFollowing, stoppedAt, type ShownRun } from '../state/selection.js';
import { PhaseStrip } from './phase-strip.js';
import { Sentence } from './sentence.js';
import { SourceLink } from './source-link.js';

/** How the run went: the sentence, the line to look at, and the phases of the event that decided it. */
export function Verdict({ run }: { run: ShownRun }) {
  const { session, trace, root, live } = run;
  const { parts = [{ text: 'Reading the rest of this run…' }], culprit = NONE } =
    explanation.value ?? {};
  const place = culprit === NONE ? undefined : placeToLook(trace, culprit);
  const event = stackOf(trace, culprit).find((span) => trace.kind(span) === 'run') ?? root;
  // A screen reader could not keep up with a busy program.
  const isBusy = live && isFollowing.value && !stoppedAt.value;
  return (
    <div class="verdict" role="group" aria-label="Verdict">
      <div class="summary">
        <OutcomeIcon outcome={verdictOf(trace, root)} live={live || !explanation.value} />
        <p
          class="sentence"
          role="status"
          aria-label="Summary"
          aria-live={isBusy ? 'off' : 'polite'}
        >
          <Sentence run={run} parts={parts} />
        </p>
      </div>
      <div class="leads">
        {place && (
          <span class="place">
            <Icon name="go-to-file" tone="muted" />
            <SourceLink step={{ session, span: culprit }} place={place} />
          </span>
        )}
        <PhaseStrip run={run} chain={event} label="Phases" isNamed={event !== root} />
      </div>
    </div>
  );
}
