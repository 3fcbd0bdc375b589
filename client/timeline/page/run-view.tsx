import { OutcomeIcon } from '../controls/outcome.js';
import { Splitter } from '../controls/splitter.js';
import { Details } from '../details/details.js';
import { PhaseStrip, Sentence } from '../details/verdict.js';
import { remembered } from '../state/preferences.js';
import { explanation, isFollowing, stoppedAt, type ShownRun } from '../state/selection.js';
import { Waterfall } from '../waterfall/waterfall.js';

const detailsHeight = remembered('detailsHeight', 34);
const detailsWidth = remembered('detailsWidth', 32);

function Summary({ run }: { run: ShownRun }) {
  const { trace, root, live } = run;
  const parts = explanation.value?.parts ?? [{ text: 'Reading the rest of this run…' }];
  // A screen reader could not keep up with a busy program.
  const isBusy = live && isFollowing.value && !stoppedAt.value;
  return (
    <div class="summary">
      <OutcomeIcon outcome={trace.outcome(root)} live={live || !explanation.value} />
      <p class="sentence" role="status" aria-label="Summary" aria-live={isBusy ? 'off' : 'polite'}>
        <Sentence run={run} parts={parts} />
      </p>
    </div>
  );
}

/** One run: why it ended as it did, its waterfall, and the selected step. */
export function RunView({ run, isWide }: { run: ShownRun; isWide: boolean }) {
  const share = isWide ? detailsWidth : detailsHeight;
  return (
    <>
      <div class="verdict">
        <Summary run={run} />
        <PhaseStrip run={run} chain={run.root} />
      </div>
      <div class={isWide ? 'panes across' : 'panes'} style={{ '--details': `${share.value}%` }}>
        <Waterfall run={run} />
        <Splitter label="Size of the details" share={share} pane={isWide ? 'right' : 'below'} />
        <Details run={run} />
      </div>
    </>
  );
}
