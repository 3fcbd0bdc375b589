import { computed } from '@preact/signals';
import { counted, processLabel } from '../../../trace/index.js';
import { RowList } from '../controls/row-list.js';
import { view } from '../host/host.js';
import { openSource } from '../state/editor.js';
import { rowHeight } from '../state/room.js';
import { reveals, selectedSpan, selectRun, shownRun } from '../state/selection.js';
import { joined } from '../wording.js';
import { hasFailed } from './filter.js';
import { listedRunCount, runGroups, type RunGroup } from './groups.js';
import { RunRow } from './run-row.js';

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
  return (
    <RunRow
      session={group.session}
      root={rootAt(group, row)}
      selected={row === selectedRow.value}
      group={titleOf(group)}
      position={row - group.headingRow}
      groupSize={group.roots.length}
    />
  );
}

const rowCount = computed(() => runGroups.value.length + listedRunCount.value);

function onMove(row: number, direction: 1 | -1) {
  if (groupAt(row).headingRow === row) row += row === 0 ? 1 : direction;
  selectRun(groupAt(row).session, rootAt(groupAt(row), row));
}

/** Goes round to the top after the last. */
function selectNextFailedRun() {
  for (let step = 1; step <= rowCount.value; step++) {
    const row = (selectedRow.value + step) % rowCount.value;
    const group = groupAt(row);
    const isFailedRun =
      row !== group.headingRow && hasFailed(group.session.trace, rootAt(group, row));
    if (isFailedRun) return selectRun(group.session, rootAt(group, row));
  }
}

function onKeyDown({ key, ctrlKey, metaKey, altKey }: KeyboardEvent) {
  const run = shownRun.value;
  if (!run || ctrlKey || metaKey || altKey) return;
  if (key === 'Enter') openSource({ session: run.session, span: selectedSpan.value }, true);
  else if (key.toLowerCase() === 'n') selectNextFailedRun();
}

/** The runs that pass the filter, by session and process. */
export function RunList() {
  const count = rowCount.value;
  return (
    <div class="run-list" style={{ '--content-height': `${count * rowHeight.value + 2}px` }}>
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
