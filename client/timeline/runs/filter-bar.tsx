import { batch } from '@preact/signals';
import { counted, formatCount, formatDuration } from '../../../trace/index.js';
import { Choice } from '../controls/choice.js';
import { Icon, IconButton } from '../controls/icon.js';
import { view } from '../host/host.js';
import { choose, isFollowing, selectedSpan, selectSpan, shownRun } from '../state/selection.js';
import { OUTCOME_FILTERS, type Filter } from './filter.js';
import {
  failedRunCount,
  filter,
  isFiltering,
  listedRunCount,
  runCount,
  runGroups,
} from './groups.js';

const OUTCOMES = Object.keys(OUTCOME_FILTERS).map((name) => [name, name] as const);
const DURATIONS = [0.1, 1, 10, 100, 1000, 10_000].map(
  (shortest) => [String(shortest), `≥ ${formatDuration(shortest)}`] as const,
);

/** A selected run that the new filter hides gives way to one that it lists. */
function setFilter(next: Filter) {
  batch(() => {
    const run = shownRun.value;
    filter.value = next;
    const isListed = runGroups.value.some(
      ({ session, roots }) => session === run?.session && roots.includes(run.root),
    );
    if (!isListed) choose(null);
  });
}

const change = (part: Filter) => setFilter({ ...filter.value, ...part });

function toggleFollowing() {
  if (!isFollowing.value) choose(null);
  else if (shownRun.value) selectSpan(shownRun.value.session, selectedSpan.value);
}

function FilterCount() {
  const { source } = filter.value;
  return (
    <div class="filter-count">
      <Icon name="filter" tone="muted" />
      <span class="clipped fill" role="status" aria-label="Filter">
        {formatCount(listedRunCount.value)} of {counted(runCount.value, 'run')}
        {source && `, through ${source.label}`}
      </span>
      <button type="button" class="link" onClick={() => setFilter({})}>
        Show all
      </button>
    </div>
  );
}

/** How many runs failed, and the shortest way to them. */
function FailedCount() {
  const count = failedRunCount.value;
  if (count === 0) return null;
  const isOn = filter.value.outcome === 'Failed';
  return (
    <button
      type="button"
      class="icon-button failed-count"
      aria-label={`${formatCount(count)} failed`}
      aria-pressed={isOn}
      title={`List only the ${counted(count, 'run')} that failed`}
      onClick={() => change({ outcome: isOn ? undefined : 'Failed' })}
    >
      <Icon name="error" tone="tone-failed" />
      {formatCount(count)}
    </button>
  );
}

export function FilterBar() {
  const { text = '', outcome = '', shortest } = filter.value;
  return (
    <>
      <div class="bar filter-bar">
        <input
          type="text"
          aria-label="Filter runs"
          placeholder="Path, status, step or value"
          spellcheck={false}
          value={text}
          onInput={(event) => change({ text: event.currentTarget.value })}
          onKeyDown={({ key }) => key === 'Escape' && change({ text: '' })}
        />
        <FailedCount />
        <Choice
          label="Outcome"
          value={outcome}
          options={[['', 'Any outcome'], ...OUTCOMES]}
          onChange={(value) => change({ outcome: (value || undefined) as Filter['outcome'] })}
        />
        <Choice
          label="Duration"
          value={String(shortest ?? '')}
          options={[['', 'Any time'], ...DURATIONS]}
          onChange={(value) => change({ shortest: Number(value) || undefined })}
        />
        {view === 'live' && (
          <IconButton
            icon="fold-down"
            label="Follow the newest run"
            pressed={isFollowing.value}
            onClick={toggleFollowing}
          />
        )}
      </div>
      {isFiltering.value && <FilterCount />}
    </>
  );
}
