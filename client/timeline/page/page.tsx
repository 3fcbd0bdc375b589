import { computed } from '@preact/signals';
import { Splitter } from '../controls/splitter.js';
import { Tabs } from '../controls/tabs.js';
import { FilterBar } from '../runs/filter-bar.js';
import { listedRunCount, runCount } from '../runs/groups.js';
import { RunList } from '../runs/run-list.js';
import { remembered, tab, TABS } from '../state/preferences.js';
import { isShort, pageWidth } from '../state/room.js';
import { shownRun } from '../state/selection.js';
import { Comparison } from '../tables/comparison.js';
import { Statistics } from '../tables/statistics.js';
import { Actions } from './actions.js';
import { EmptyView } from './empty-view.js';
import { Notices, Progress } from './notices.js';
import { RunView } from './run-view.js';

/** From this width on, the runs are beside the waterfall. */
const RUNS_BESIDE = 900;

const runsHeight = remembered('runsHeight', 25);
const runsWidth = remembered('runsWidth', 36);

const hasRuns = computed(() => runCount.value > 0);
const hasListedRuns = computed(() => listedRunCount.value > 0);

function Views() {
  const run = shownRun.value;
  return (
    <div class="views">
      <div class="bar tab-bar">
        <Tabs label="Views" names={TABS} current={tab} />
        <Actions />
      </div>
      <div class="view" role="tabpanel" aria-label={tab.value}>
        {!run && <p class="hint">No run passes the filter.</p>}
        {run && tab.value === 'Waterfall' && <RunView run={run} />}
        {run && tab.value === 'Statistics' && <Statistics run={run} />}
        {run && tab.value === 'Compare' && <Comparison run={run} />}
      </div>
    </div>
  );
}

function Panes() {
  const isAcross = pageWidth.value >= RUNS_BESIDE;
  const share = isAcross ? runsWidth : runsHeight;
  return (
    <div class={isAcross ? 'panes across' : 'panes'} style={{ '--runs': `${share.value}%` }}>
      <div class="runs">
        <FilterBar />
        {hasListedRuns.value && <RunList />}
      </div>
      <Splitter label="Size of the run list" share={share} pane={isAcross ? 'left' : 'above'} />
      <Views />
    </div>
  );
}

export function Page() {
  return (
    <main class={isShort.value ? 'short' : undefined}>
      <h1 class="for-readers">Chainscope timeline</h1>
      <Notices />
      {hasRuns.value ? <Panes /> : <EmptyView />}
      <Progress />
    </main>
  );
}
