import { computed } from '@preact/signals';
import { runCounts, Search, type TraceProcess } from '../../../trace/index.js';
import { remembered } from '../state/preferences.js';
import { watchSessions } from '../state/revision.js';
import { listedSessions, type Session } from '../state/sessions.js';
import { testsOf, type Filter } from './filter.js';

/** The listed runs of one process. In the list it takes a heading, and then a row for each. */
export interface RunGroup {
  session: Session;
  process: TraceProcess;
  roots: number[];
  headingRow: number;
}

export const filter = remembered<Filter>('filter', {});

const text = computed(() => filter.value.text ?? '');

export const search = computed(() => new Search(text.value));

const tests = computed(() => testsOf(filter.value, search.value));

export const isFiltering = computed(() => tests.value.length > 0);

export const runGroups = computed(() => {
  watchSessions();
  const mustPass = tests.value;
  const groups: RunGroup[] = [];
  let headingRow = 0;
  for (const session of listedSessions.value) {
    const { trace } = session;
    const byProcess = trace.processes.map((): number[] => []);
    for (const root of trace.roots) {
      if (mustPass.every((test) => test(trace, root))) {
        byProcess[trace.process(root).index].push(root);
      }
    }
    for (const process of trace.processes.toSorted((a, b) => a.origin - b.origin)) {
      const roots = byProcess[process.index];
      if (roots.length === 0) continue;
      groups.push({ session, process, roots, headingRow });
      headingRow += 1 + roots.length;
    }
  }
  return groups;
});

export const listedRunCount = computed(() =>
  runGroups.value.reduce((sum, { roots }) => sum + roots.length, 0),
);

export const runCount = computed(() => {
  watchSessions();
  return listedSessions.value.reduce((sum, { trace }) => sum + trace.roots.length, 0);
});

export const failedRunCount = computed(() => {
  watchSessions();
  return listedSessions.value.reduce((sum, { trace }) => sum + runCounts(trace).failed, 0);
});
