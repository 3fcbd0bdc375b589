import {
  formatDuration,
  isChain,
  NONE,
  outcomeWord,
  pausedTime,
  processLabel,
  selfTime,
  serviceEntered,
  whyStopped,
} from '../../../trace/index.js';
import { Icon, IconButton } from '../controls/icon.js';
import { OutcomeIcon } from '../controls/outcome.js';
import { inEditor } from '../host/host.js';
import { hasBreakpoint, toggleBreakpoint } from '../state/editor.js';
import { selectedSpan, type ShownRun } from '../state/selection.js';
import { elapsed } from '../waterfall/scale.js';
import { attemptOf, durationOf } from '../wording.js';
import { ErrorStack } from './error-stack.js';
import { areDetailsOpen, toggleDetails } from './folding.js';
import { PhaseStrip } from './phase-strip.js';
import { Sentence } from './sentence.js';
import { SourceLink } from './source-link.js';
import { Values } from './values.js';

interface StepProps {
  run: ShownRun;
  span: number;
}

function Heading({ run: { session, trace, live }, span }: StepProps) {
  const step = { session, span };
  const place = trace.location(span);
  const isSet = hasBreakpoint(step);
  return (
    <div class="details-heading">
      <OutcomeIcon outcome={trace.outcome(span)} live={live} />
      <h2 class="clipped" title={trace.name(span)}>
        {trace.name(span)}
      </h2>
      <span class="muted">{trace.kind(span)}</span>
      <span class="place clipped fill">{place && <SourceLink step={step} place={place} />}</span>
      {place && inEditor && (
        <button
          type="button"
          class="icon-button labelled"
          aria-label="Break on this step"
          aria-pressed={isSet}
          title="Break on this step (B)"
          onClick={() => toggleBreakpoint(step)}
        >
          <Icon name={`debug-breakpoint${isSet ? '' : '-unverified'}`} tone="tone-failed" />
          <span>Break on this step</span>
        </button>
      )}
      <IconButton
        icon={areDetailsOpen.value ? 'close' : 'chevron-up'}
        label={areDetailsOpen.value ? 'Hide values' : 'Show values'}
        hint="V"
        onClick={toggleDetails}
      />
    </div>
  );
}

function Facts({ run: { trace, root, live }, span }: StepProps) {
  const total = durationOf(trace, span);
  const ifAny = (milliseconds: number) => milliseconds > 0 && formatDuration(milliseconds);
  const facts = {
    Outcome: outcomeWord(trace.outcome(span), live),
    Status: trace.status(span),
    Route: trace.route(span),
    Label: trace.label(span),
    Attempt: attemptOf(trace, span),
    Total: total,
    Self: total && formatDuration(selfTime(trace, span)),
    Paused: ifAny(pausedTime(trace, span)),
    'Delay before': ifAny(trace.delay(span)),
    Start: span !== root && `+${formatDuration(elapsed(trace, root, trace.start(span)))}`,
    Process: (span === root || serviceEntered(trace, span)) && processLabel(trace.process(span)),
  };
  return (
    <dl class="facts">
      {Object.entries(facts).map(
        ([name, value]) =>
          value && (
            <div key={name}>
              <dt class="muted">{name}</dt> <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** The run's own story is told at the top; a chain inside it has its own told here. */
function Story({ run, span }: StepProps) {
  const { trace, root, live } = run;
  if (span === root) return trace.isOrphan(span) && <p>Its parent is missing from the trace.</p>;
  const reason = trace.reason(span);
  if (!isChain(trace.kind(span))) {
    const parts = reason
      ?.split('`')
      .map((text, at) => (at % 2 ? { text, code: true as const } : { text }));
    return (
      parts && (
        <p class="sentence">
          {trace.outcome(span) === 'skipped' ? 'Skipped because ' : 'It '}
          <Sentence run={run} parts={parts} />.
        </p>
      )
    );
  }
  return (
    <>
      <p class="sentence">
        <Sentence run={run} parts={whyStopped(trace, span, live).parts} />
      </p>
      <PhaseStrip run={run} chain={span} label="Phases of the inner run" />
    </>
  );
}

/** All that is known of the selected step. */
export function Details({ run }: { run: ShownRun }) {
  const span = selectedSpan.value;
  if (span === NONE) return null;
  const error = run.trace.error(span);
  return (
    <section class={areDetailsOpen.value ? 'details' : 'details folded'} aria-label="Details">
      <Heading run={run} span={span} />
      {areDetailsOpen.value && (
        <div key={`${run.session.info.id} ${span}`} class="details-body" tabIndex={0}>
          <Facts run={run} span={span} />
          <Story run={run} span={span} />
          {error && <ErrorStack step={{ session: run.session, span }} error={error} />}
          <Values trace={run.trace} span={span} />
        </div>
      )}
    </section>
  );
}
