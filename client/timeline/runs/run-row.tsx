import { counted, isFailed, outcomeWord, runSummary, type Match } from '../../../trace/index.js';
import { Icon } from '../controls/icon.js';
import { OutcomeIcon } from '../controls/outcome.js';
import { needDetails } from '../details/folding.js';
import { selectRun, selectSpan } from '../state/selection.js';
import type { Session } from '../state/sessions.js';
import { watchSessions } from '../state/revision.js';
import { durationOf, joined, startTimeOf } from '../wording.js';
import { search } from './groups.js';

interface RunRowProps {
  id?: string;
  session: Session;
  root: number;
  selected: boolean;
  /** The title of its group, and its place there. */
  group: string;
  position: number;
  groupSize: number;
}

/** Text with the first of the filter's words that it holds marked. */
function Marked({ text, matches }: { text: string; matches: Match[] }) {
  const lower = text.toLowerCase();
  const word = matches.find((match) => lower.includes(match.word))?.word;
  // A few letters change their length with their case, and would shift the mark.
  if (word === undefined || lower.length !== text.length) return <>{text}</>;
  const [from, to] = [lower.indexOf(word), lower.indexOf(word) + word.length];
  return (
    <>
      {text.slice(0, from)}
      <mark>{text.slice(from, to)}</mark>
      {text.slice(to)}
    </>
  );
}

/** A run as a browser lists a request: what it was, how it ended and why, and how long it took. */
export function RunRow({ id, session, root, selected, group, position, groupSize }: RunRowProps) {
  watchSessions();
  const { trace, info } = session;
  const { verdict, title, code, cause, note } = runSummary(trace, root, info.live);
  const retries = trace.runRetries(root);
  const retriesText = retries > 0 && counted(retries, 'retry', 'retries');
  const matches = search.value.matchesIn(trace, root) ?? [];
  const inSight = joined([title, code]).toLowerCase();
  const unseen = matches.find(({ word }) => !inSight.includes(word));
  const ending = cause ?? outcomeWord(verdict, info.live);
  const label = joined([
    title,
    code,
    ending,
    durationOf(trace, root),
    retriesText,
    note,
    ...matches.map(
      ({ field, text, span }) =>
        `matched the ${field} ${text}${span === root ? '' : ` in ${trace.name(span)}`}`,
    ),
  ]);

  function onClick({ target }: MouseEvent) {
    const isOnMatch = unseen !== undefined && (target as Element).closest('.match') !== null;
    needDetails(isOnMatch);
    if (isOnMatch) selectSpan(session, unseen.span);
    else selectRun(session, root);
  }

  return (
    <div
      id={id}
      class={joined(['row run', isFailed(verdict) && 'has-failed'], ' ')}
      role="option"
      aria-description={group}
      aria-selected={selected}
      aria-posinset={position}
      aria-setsize={groupSize}
      title={label}
      onClick={onClick}
    >
      <OutcomeIcon outcome={verdict} live={info.live} />
      <span class={joined(['clipped title', trace.kind(root) === 'request' && 'of-request'], ' ')}>
        <Marked text={title} matches={matches} />
      </span>
      {code && (
        <span class="code">
          <Marked text={code} matches={matches} />
        </span>
      )}
      {unseen && (
        <span class="clipped match">
          <span class="badge">{unseen.field}</span> <Marked text={unseen.text} matches={[unseen]} />
        </span>
      )}
      <span class="clipped fill">
        <span class={cause ? 'cause' : 'for-readers'}>{ending}</span>{' '}
        {note && note !== unseen?.text && <span class="muted">{note}</span>}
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
