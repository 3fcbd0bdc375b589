import {
  failedFirst,
  formatDuration,
  isChain,
  isFailure,
  NONE,
  serviceEntered,
} from '../../../trace/index.js';
import { Icon } from '../controls/icon.js';
import { OutcomeIcon } from '../controls/outcome.js';
import { needDetails } from '../details/folding.js';
import { hasBreakpoint, openSource } from '../state/editor.js';
import { selectSpan, stoppedAt, type ShownRun } from '../state/selection.js';
import { attemptOf, durationOf, endingOf, joined } from '../wording.js';
import { isFolded, toggleFolds, waitedFor } from './layout.js';

interface StepRowProps {
  id?: string;
  run: ShownRun;
  span: number;
  selected: boolean;
  /** Its depth, less the levels that are out of sight. */
  indent: number;
}

/** A span's name, and all that its bar shows, as an element that a screen reader can read. */
export function StepRow({ id, run, span, selected, indent }: StepRowProps) {
  const { session, trace, live } = run;
  const step = { session, span };
  const kind = trace.kind(span);
  const outcome = trace.outcome(span);
  const attempt = attemptOf(trace, span);
  const expanded = trace.firstChild(span) === NONE ? undefined : !isFolded.value(span);
  const isStoppedHere = selected && stoppedAt.value !== null;
  const hasPassedOn = isFailure(outcome) && !failedFirst(trace, span) && !isChain(kind);
  const service = serviceEntered(trace, span);
  const note = service ?? trace.label(span);
  const label = joined([
    trace.name(span),
    kind,
    attempt && `attempt ${attempt}`,
    endingOf(trace, span, live),
    durationOf(trace, span),
    trace.delay(span) > 0 && `after a delay of ${formatDuration(trace.delay(span))}`,
    service && `in ${service}`,
    trace.label(span),
    waitedFor.value?.has(span) && 'on the critical path',
    hasBreakpoint(step) && 'has a breakpoint',
  ]);

  function onClick({ target, detail }: MouseEvent) {
    if (expanded !== undefined && (target as Element).closest('.twisty')) toggleFolds([span]);
    else {
      // A first click on a bar must not hide the bars.
      if (selected || (target as Element).closest('.step-name')) needDetails(true);
      selectSpan(session, span);
      openSource(step, detail > 1);
    }
  }

  return (
    <div
      id={id}
      class={joined(
        ['row step', isChain(kind) ? 'chain' : kind, outcome, hasPassedOn && 'passed-on'],
        ' ',
      )}
      role="treeitem"
      aria-label={label}
      aria-level={trace.depth(span) + 1}
      aria-expanded={expanded}
      aria-selected={selected}
      title={label}
      onClick={onClick}
    >
      <div class="step-name" style={{ '--indent': indent }}>
        <span class="twisty">
          {expanded !== undefined && <Icon name={expanded ? 'chevron-down' : 'chevron-right'} />}
        </span>
        {isStoppedHere && outcome === 'unfinished' ? (
          <Icon name="debug-stackframe" tone="tone-again" />
        ) : (
          kind !== 'phase' && <OutcomeIcon outcome={outcome} live={live} />
        )}
        <span
          class={joined(['clipped', (kind === 'phase' || outcome === 'skipped') && 'muted'], ' ')}
        >
          {trace.name(span)}
        </span>
        {attempt && <span class="badge attempt" data-attempt={attempt} />}
        {hasBreakpoint(step) && <Icon name="debug-breakpoint" tone="tone-failed" />}
        <span class="clipped fill muted note" data-text={note} />
        <span class="time muted" data-text={durationOf(trace, span)} />
      </div>
    </div>
  );
}
