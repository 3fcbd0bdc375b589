import { computed } from '@preact/signals';
import {
  counted,
  formatCount,
  formatDuration,
  NONE,
  stepStatistics,
  type StepStatistics,
} from '../../../trace/index.js';
import { Choice } from '../controls/choice.js';
import { runGroups } from '../runs/groups.js';
import { remembered } from '../state/preferences.js';
import { shownRun, shownSession, type ShownRun } from '../state/selection.js';
import { openCall } from './open-call.js';
import { StepName, StepTable, type Column, type Order } from './step-table.js';

const COUNTS = { Calls: 'calls', Failures: 'failures', Retries: 'retries' } as const;
const TIMES = { Median: 'median', p95: 'p95', Self: 'self', Total: 'total' } as const;
const FIELDS: Record<string, keyof StepStatistics> = { ...COUNTS, ...TIMES };

const scope = remembered('statisticsScope', 'listed');
const order = remembered<Order>('statisticsOrder', { column: 'Self', descending: true });

const listedRoots = computed(() =>
  runGroups.value.flatMap(({ session, roots }) => (session === shownSession.value ? roots : [])),
);

const statistics = computed(() => {
  const session = shownSession.value;
  if (!session) return [];
  const roots = scope.value === 'run' ? [shownRun.value!.root] : listedRoots.value;
  return stepStatistics(session.trace, roots);
});

const sorted = computed(() => {
  const { column, descending } = order.value;
  const field = FIELDS[column];
  const ascending = (a: StepStatistics, b: StepStatistics) =>
    field ? Number(a[field]) - Number(b[field]) : a.name.localeCompare(b.name);
  return statistics.value.toSorted((a, b) => (descending ? ascending(b, a) : ascending(a, b)));
});

const mostSelfTime = computed(() =>
  statistics.value.reduce((most, { self }) => Math.max(most, self), 0),
);

function sortBy(column: string) {
  const isSame = order.value.column === column;
  order.value = { column, descending: isSame ? !order.value.descending : column in FIELDS };
}

const COLUMNS: Column<StepStatistics>[] = [
  {
    title: 'Step',
    look: 'name',
    cell: (step) => (
      <>
        <StepName step={step} />
        <span class="share" style={{ scale: `${step.self / mostSelfTime.value || 0} 1` }} />
      </>
    ),
  },
  ...Object.entries(COUNTS).map(([title, field]) => ({
    title,
    look: 'figure',
    cell: (step: StepStatistics) =>
      step[field] > 0 ? formatCount(step[field]) : <span class="muted">0</span>,
  })),
  ...Object.entries(TIMES).map(([title, field]) => ({
    title,
    look: 'figure',
    cell: (step: StepStatistics) => (step.slowest === NONE ? '–' : formatDuration(step[field])),
  })),
];

/** How each step did, over the listed runs of the selected session or over the selected run. */
export function Statistics({ run }: { run: ShownRun }) {
  return (
    <>
      <div class="bar">
        <Choice
          label="Runs to count"
          value={scope.value}
          options={[
            ['listed', `${counted(listedRoots.value.length, 'run')} of ${run.session.info.name}`],
            ['run', 'The selected run'],
          ]}
          onChange={(value) => (scope.value = value)}
        />
        <span class="clipped fill muted">A row opens its slowest call.</span>
      </div>
      <StepTable
        label="Statistics"
        columns={COLUMNS}
        rows={sorted.value}
        sorting={{ order: order.value, sortBy }}
        onOpen={(step) => openCall(run.session, step)}
      />
    </>
  );
}
