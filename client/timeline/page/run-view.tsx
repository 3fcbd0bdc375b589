import { computed } from '@preact/signals';
import { Splitter } from '../controls/splitter.js';
import { Details } from '../details/details.js';
import { areDetailsOpen } from '../details/folding.js';
import { Verdict } from '../details/verdict.js';
import { remembered } from '../state/preferences.js';
import { isShort, pageWidth } from '../state/room.js';
import type { ShownRun } from '../state/selection.js';
import { Waterfall } from '../waterfall/waterfall.js';

/** From this width on, the details are beside the waterfall on a page of any height. */
const DETAILS_BESIDE = 1400;
/** Below this width, details beside the waterfall leave it only its names. */
const DETAILS_OVER_BARS = 1200;

const detailsHeight = remembered('detailsHeight', 34);
const detailsWidth = remembered('detailsWidth', 34);
const detailsOverBars = remembered('detailsOverBars', 56);

const isBeside = computed(
  () => areDetailsOpen.value && (isShort.value || pageWidth.value >= DETAILS_BESIDE),
);

/** One run: why it ended as it did, its waterfall, and the selected step. */
export function RunView({ run }: { run: ShownRun }) {
  const besideShare = pageWidth.value < DETAILS_OVER_BARS ? detailsOverBars : detailsWidth;
  const share = isBeside.value ? besideShare : detailsHeight;
  return (
    <>
      <Verdict run={run} />
      <div
        class={isBeside.value ? 'panes across' : 'panes'}
        style={{ '--details': `${share.value}%` }}
      >
        <Waterfall run={run} />
        {areDetailsOpen.value && (
          <Splitter
            label="Size of the details"
            share={share}
            pane={isBeside.value ? 'right' : 'below'}
          />
        )}
        <Details run={run} />
      </div>
    </>
  );
}
