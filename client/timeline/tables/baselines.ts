// What the selected run, or its whole session, can be compared with.
import { signal } from '@preact/signals';
import { groupName, verdictOf } from '../../../trace/index.js';
import type { ShownRun } from '../state/selection.js';
import { listedSessions, sessions, type Session } from '../state/sessions.js';
import { startTimeOf } from '../wording.js';

export interface Baseline {
  key: string;
  label: string;
  session: Session;
  /** Absent when whole sessions are compared. */
  root?: number;
}

/** The key of the baseline that the user chose. */
export const baselineChoice = signal('');

/** By id, so that a cleared session's spans are not kept alive. */
export const pinned = signal<{ session: string; root: number } | undefined>(undefined);

/** The nearest run of the same name or route before the shown one, in its session or an earlier one. */
function earlierRun(run: ShownRun, mustBeOk: boolean) {
  const name = groupName(run.trace, run.root);
  const all = listedSessions.value;
  for (const session of all.slice(0, all.indexOf(run.session) + 1).reverse()) {
    const { trace } = session;
    const root = trace.roots.findLast(
      (root) =>
        (session !== run.session || root < run.root) &&
        groupName(trace, root) === name &&
        (!mustBeOk || verdictOf(trace, root) === 'ok'),
    );
    if (root !== undefined) return { session, root };
  }
  return undefined;
}

function pinnedRun() {
  const pin = pinned.value;
  const session = sessions.value.find(({ info }) => info.id === pin?.session);
  return session?.trace.roots.includes(pin!.root) ? { session, root: pin!.root } : undefined;
}

/** The baselines that there are, the most telling first. */
export function baselinesFor(run: ShownRun): Baseline[] {
  const runs = [
    ['the last run that was ok', earlierRun(run, true)],
    ['the run before', earlierRun(run, false)],
    ['the pinned run', pinnedRun()],
  ] as const;
  const others = sessions.value.filter((session) => session !== run.session).reverse();
  return [
    ...runs.flatMap(([key, found]) => {
      const time = found && startTimeOf(found.session.trace, found.root);
      return found ? { key, label: `This run with ${key} (${time})`, ...found } : [];
    }),
    ...others.map((session) => {
      const { info, trace } = session;
      const time = trace.size > 0 ? ` (${startTimeOf(trace, 0)})` : '';
      return { key: `session ${info.id}`, label: `All runs with ${info.name}${time}`, session };
    }),
  ];
}
