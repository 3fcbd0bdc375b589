import { computed } from '@preact/signals';
import { useState } from 'preact/hooks';
import { counted, warningsOf } from '../../../trace/index.js';
import { Icon, IconButton } from '../controls/icon.js';
import { runCount } from '../runs/groups.js';
import { hostNotices } from '../state/receive.js';
import { watchSessions } from '../state/revision.js';
import { sessions, sessionWith } from '../state/sessions.js';

/** Why programs are not being traced. With no runs to list, the empty view says it. */
export const hindrances = computed(() => {
  watchSessions();
  return hostNotices.value.filter(
    ({ cannotTrace, session = '' }) => cannotTrace && !sessionWith(session)?.trace.size,
  );
});

/** A count that rises while a program runs does not make a dismissed notice new. */
const gist = (text: string) => text.replace(/^[\d,]+ \w+ \w+|(?<=: )[\d,]+/, '');

/** What went wrong in reading, or was left out in writing. */
export function Notices() {
  watchSessions();
  const [dismissed, setDismissed] = useState<string[]>([]);
  const notices = [
    ...hostNotices.value.filter((notice) => !notice.cannotTrace),
    ...(runCount.value > 0 ? hindrances.value : []),
    ...sessions.value.flatMap(({ info, trace }) =>
      warningsOf(trace).map((text) => ({ text, session: info.id })),
    ),
  ]
    .map(({ text, session }) => ({ text, key: `${session} ${gist(text)}` }))
    .filter(({ key }) => !dismissed.includes(key));
  if (notices.length === 0) return null;
  return (
    <div class="notices">
      <Icon name="warning" tone="tone-again" />
      <div class="fill" role="alert" aria-label="Notices" tabIndex={0}>
        {notices.map(({ text }) => (
          <p>{text}</p>
        ))}
      </div>
      <IconButton
        icon="close"
        label="Dismiss notices"
        onClick={() => setDismissed([...dismissed, ...notices.map(({ key }) => key)])}
      />
    </div>
  );
}

/** A live program is often a little ahead of the page, which is not worth a bar. */
const LEAST_PENDING_WHILE_LIVE = 4e6;

export function Progress() {
  watchSessions();
  const loading = sessions.value.filter(
    ({ info, progress }) => progress.pending > (info.live ? LEAST_PENDING_WHILE_LIVE : 0),
  );
  if (loading.length === 0) return null;
  let [read, pending, spans] = [0, 0, 0];
  for (const { progress, trace } of loading) {
    read += progress.read;
    pending += progress.pending;
    spans += trace.size;
  }
  const percent = Math.floor((100 * read) / (read + pending));
  return (
    <div class="progress" role="progressbar" aria-label="Reading the trace" aria-valuenow={percent}>
      <div style={{ width: `${percent}%` }} />
      Reading… {percent}%, {counted(spans, 'span')} so far
    </div>
  );
}
