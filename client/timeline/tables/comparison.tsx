import { batch } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import {
  compare,
  describeOutcomes,
  formatCount,
  formatDuration,
  NONE,
  type StepComparison,
  type StepStatistics,
} from '../../../trace/index.js';
import { Choice } from '../controls/choice.js';
import { Icon, IconButton } from '../controls/icon.js';
import { host } from '../host/host.js';
import { remembered } from '../state/preferences.js';
import { watchSessions } from '../state/revision.js';
import type { ShownRun } from '../state/selection.js';
import { joined } from '../wording.js';
import { baselineChoice, baselinesFor, pinned, type Baseline } from './baselines.js';
import { openCall } from './open-call.js';
import { StepName, StepTable, type Column } from './step-table.js';

const changesOnly = remembered('changesOnly', true);

const CHANGES = {
  added: ['diff-added', 'tone-ok'],
  gone: ['diff-removed', 'tone-failed'],
  'ended otherwise': ['diff-modified', 'tone-again'],
  slower: ['arrow-up', 'tone-failed'],
  faster: ['arrow-down', 'tone-ok'],
  unchanged: ['blank', ''],
};

function changeOf({ presence, outcomeChanged, timeChange }: StepComparison): keyof typeof CHANGES {
  if (presence !== 'both') return presence;
  return outcomeChanged ? 'ended otherwise' : (timeChange ?? 'unchanged');
}

function fromTo(row: StepComparison, describe: (step: StepStatistics) => string, note?: string) {
  const sides = new Set([row.before, row.after].flatMap((step) => (step ? describe(step) : [])));
  const text = joined([[...sides].join(' → '), note]);
  return (
    <span class="clipped" title={text}>
      {text}
    </span>
  );
}

const medianOf = (step: StepStatistics) =>
  step.slowest === NONE ? '–' : formatDuration(step.median);

const COLUMNS: Column<StepComparison>[] = [
  {
    title: 'Step',
    look: 'name',
    cell(row) {
      const [icon, tone] = CHANGES[changeOf(row)];
      return (
        <>
          <Icon name={icon} tone={tone} />
          <StepName step={row.step} />
          {row.presence !== 'both' && <span class="badge">{row.presence}</span>}
        </>
      );
    },
  },
  { title: 'Outcome', look: 'outcomes', cell: (row) => fromTo(row, describeOutcomes) },
  { title: 'Median', look: 'times', cell: (row) => fromTo(row, medianOf, row.timeChange) },
];

/** As in "1 added, 2 slower, 9 unchanged". */
function tally(rows: StepComparison[]) {
  const changes = rows.map(changeOf);
  return joined(
    Object.keys(CHANGES).map((name) => {
      const count = changes.filter((change) => change === name).length;
      return count && `${formatCount(count)} ${name}`;
    }),
  );
}

function Differences({ run, baseline }: { run: ShownRun; baseline: Baseline }) {
  const { session, root } = baseline;
  const isOfRuns = root !== undefined;
  const rows = useMemo(
    () =>
      compare(
        { trace: session.trace, tops: isOfRuns ? [root] : undefined },
        { trace: run.trace, tops: isOfRuns ? [run.root] : undefined },
      ),
    [session, session.trace.version, root, run.trace, run.trace.version, isOfRuns && run.root],
  );

  function open({ before, after }: StepComparison) {
    if (after) openCall(run.session, after);
    else if (!session.info.baseline) openCall(session, before!);
  }

  return (
    <>
      <div class="bar">
        <span class="fill" role="status" aria-label="Differences">
          Steps: {tally(rows)}.
        </span>
        <label class="check">
          <input
            type="checkbox"
            checked={changesOnly.value}
            onChange={() => (changesOnly.value = !changesOnly.value)}
          />
          Changes only
        </label>
      </div>
      <StepTable
        label="Comparison"
        columns={COLUMNS}
        rows={changesOnly.value ? rows.filter((row) => row.isChanged) : rows}
        onOpen={open}
      />
    </>
  );
}

/** What changed from a baseline to the selected run, or to its whole session. */
export function Comparison({ run }: { run: ShownRun }) {
  watchSessions();
  const baselines = baselinesFor(run);
  const baseline = baselines.find(({ key }) => key === baselineChoice.value) ?? baselines.at(0);
  const session = run.session.info.id;
  const isPinned = pinned.value?.session === session && pinned.value.root === run.root;
  const isWithItself = baseline?.session === run.session && baseline.root === run.root;

  function togglePin() {
    batch(() => {
      pinned.value = isPinned ? undefined : { session, root: run.root };
      baselineChoice.value = 'the pinned run';
    });
  }

  return (
    <>
      <div class="bar baseline">
        {baseline && (
          <Choice
            label="What to compare"
            value={baseline.key}
            options={baselines.map(({ key, label }) => [key, label])}
            onChange={(key) => (baselineChoice.value = key)}
          />
        )}
        <IconButton
          icon={isPinned ? 'pinned' : 'pin'}
          label="Pin this run"
          hint="then select another to compare with it"
          pressed={isPinned}
          onClick={togglePin}
        />
        <button
          type="button"
          class="button secondary"
          onClick={() => host.postMessage({ type: 'pickComparison' })}
        >
          Another file…
        </button>
      </div>
      {baseline && !isWithItself ? (
        <Differences run={run} baseline={baseline} />
      ) : (
        <p class="hint">
          {isPinned
            ? 'This run is pinned. Select another run to compare with it.'
            : 'No run of this name came before. Pin this run and select another, or choose a file.'}
        </p>
      )}
    </>
  );
}
