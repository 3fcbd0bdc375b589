import { computed } from '@preact/signals';
import { counted, processLabel } from '../../../trace/index.js';
import { Icon } from '../controls/icon.js';
import { OutcomeIcon } from '../controls/outcome.js';
import { ROW_HEIGHT, RowList } from '../controls/row-list.js';
import { view } from '../host/host.js';
import { openSource } from '../state/editor.js';
import { reveals, selectRun, shownRun } from '../state/selection.js';
import { durationOf, endingOf, joined, startTimeOf } from '../wording.js';
import { listedRunCount, runGroups, type RunGroup } from './groups.js';

const groupAt = (row: number) => runGroups.value.findLast((group) => group.headingRow <= row)!;
const rootAt = (group: RunGroup, row: number) => group.roots[row - group.headingRow - 1];

const selectedRow = computed(() => {
  const run = shownRun.value;
  const process = run?.trace.process(run.root);
  const group = runGroups.value.find((group) => group.process === process);
  const position = group?.roots.lastIndexOf(run!.root) ?? -1;
  return position < 0 ? -1 : group!.headingRow + 1 + position;
});

const titleOf = ({ session, process }: RunGroup) =>
  joined([view === 'live' && session.info.name, processLabel(process)], ' · ');

function heading(group: RunGroup) {
  const { session, process, roots } = group;
  const isPaused = session.paused.has(process.pid) || session.paused.has(undefined);
  return (
    <div class="row heading" aria-hidden="true" title={titleOf(group)}>
      <span class="clipped">{titleOf(group)}</span>
      {session.info.live && <span class="badge">{isPaused ? 'paused' : 'live'}</span>}
      <span class="fill" />
      <span class="muted">{counted(roots.length, 'run')}</span>
    </div>
  );
}

function runRow(group: RunGroup, row: number) {
  const { session } = group;
  const { trace, info } = session;
  const root = rootAt(group, row);
  const ending = endingOf(trace, root, info.live);
  const retries = trace.runRetries(root);
  const retriesText = retries > 0 && counted(retries, 'retry', 'retries');
  const label = joined([trace.name(root), ending, durationOf(trace, root), retriesText]);
  return (
    <div
      class="row"
      role="option"
      aria-description={titleOf(group)}
      aria-selected={row === selectedRow.value}
      aria-posinset={row - group.headingRow}
      aria-setsize={group.roots.length}
      title={label}
      onClick={() => selectRun(session, root)}
    >
      <OutcomeIcon outcome={trace.outcome(root)} live={info.live} />
      <span class="clipped">{trace.name(root)}</span>
      <span class="clipped fill muted">
        <span class={ending === 'ok' ? 'for-readers' : ''}>{ending}</span>
      </span>
      {retriesText && (
        <span class="retries">
          <Icon name="refresh" tone="tone-again" />
          <span aria-hidden="true">{retries}</span>
          <span class="for-readers">{retriesText}</span>
        </span>
      )}
      <span class="duration">{durationOf(trace, root)}</span>
      <span class="clock muted">{startTimeOf(trace, root)}</span>
    </div>
  );
}

function onMove(row: number, direction: 1 | -1) {
  if (groupAt(row).headingRow === row) row += row === 0 ? 1 : direction;
  selectRun(groupAt(row).session, rootAt(groupAt(row), row));
}

function onKeyDown({ key }: KeyboardEvent) {
  const run = shownRun.value;
  if (key === 'Enter' && run) openSource({ session: run.session, span: run.root }, true);
}

/** The runs that pass the filter, by session and process. */
export function RunList() {
  const count = runGroups.value.length + listedRunCount.value;
  return (
    <div class="run-list" style={{ '--content-height': `${count * ROW_HEIGHT + 2}px` }}>
      <RowList
        role="listbox"
        label="Runs"
        count={count}
        selected={selectedRow.value}
        revealOn={`${selectedRow.value} ${reveals.value}`}
        onMove={onMove}
        onKeyDown={onKeyDown}
        row={(row) => {
          const group = groupAt(row);
          return group.headingRow === row ? heading(group) : runRow(group, row);
        }}
      />
    </div>
  );
}
