import { isMain } from '../../runtime/events/phases.js';
import type { Trace } from '../store/trace.js';
import { isFailure, NONE } from '../store/vocabulary.js';
import { formatCount, formatDuration } from '../wording.js';
import { culpritOf, firstToFail, ownSpans, resultGiver } from './culprit.js';
import { afterRetries, caughtBy, endingOf, followThrow, stillIn, subject } from './phrases.js';
import {
  code,
  explained,
  fromBackticks,
  listed,
  type Explanation,
  type Words,
} from './sentence.js';
import { totalTime } from './time.js';

const MOST_NAMED = 4;
/** The policy keys that stop a run by being off. */
const SWITCHES = new Set(['jumpOnFailure', 'jumpOnIncomplete', 'keepRunningOnDone']);

/** Says which step decided a chain's outcome, what was skipped, and why. */
export function whyStopped(trace: Trace, chain: number, isLive = false): Explanation {
  const culprit = culpritOf(trace, chain);
  if (!trace.isFinished(chain)) return explained(stillIn(trace, culprit, isLive), culprit);
  return explained(howItEnded(trace, chain, culprit, source(trace, culprit)), culprit);
}

/** The words on a chain that has ended. `aside` follows what its culprit did. */
export function howItEnded(trace: Trace, chain: number, culprit: number, aside: Words = []): Words {
  const reason = trace.reason(chain);
  if (culprit === NONE && reason === undefined) return ranToTheEnd(trace, chain);
  const cause =
    culprit === NONE
      ? [...subject(trace, chain), ' stopped because ', ...fromBackticks(reason!)]
      : [...subject(trace, culprit), ' ', ...deedOf(trace, chain, culprit)];
  if (culprit === NONE) return [...cause, ...skipped(trace, chain)];
  return [
    ...cause,
    ...aside,
    ...skipped(trace, chain),
    ...wentOn(trace, chain, culprit),
    ...afterwards(trace, chain, culprit),
  ];
}

function ranToTheEnd(trace: Trace, chain: number): Words {
  const name = code(trace.name(chain), chain);
  if (trace.outcome(chain) !== 'ok') return [name, ' ', ...endingOf(trace, chain)];
  const time = formatDuration(totalTime(trace, chain));
  return [name, ` ran to the end in ${time}`, ...afterRetries(trace, chain)];
}

/** What a root cause did. A throw skips all that follows, which needs no saying; after a failure the policy decides. */
export function whatHappened(trace: Trace, cause: number): Words {
  const chain = trace.chain(cause);
  const isStep = chain !== NONE && chain !== cause && trace.kind(cause) !== 'external';
  if (!isStep || trace.kind(chain) === 'request')
    return [...subject(trace, cause), ' ', ...endingOf(trace, cause)];
  const passedOver = trace.outcome(cause) === 'threw' ? [] : skipped(trace, chain);
  return [...subject(trace, cause), ' ', ...deedOf(trace, chain, cause), ...passedOver];
}

function deedOf(trace: Trace, chain: number, step: number): Words {
  const reason = trace.reason(chain) ?? '';
  if (trace.policy(chain) === 'keepRunningOnDone') return ['set the done flag'];
  if (trace.outcome(step) !== 'ok' && trace.outcome(step) !== 'unfinished') {
    const limit = / with no retries left \(.*?\)/.exec(reason)?.[0];
    return [...endingOf(trace, step), ...(limit ? fromBackticks(` and had${limit.slice(5)}`) : [])];
  }
  // A step that ended well can still stop its chain, and the chain's reason says how.
  const name = `\`${trace.name(step)}\` `;
  if (reason.startsWith(name)) return fromBackticks(reason.slice(name.length));
  return reason ? ['stopped the chain: ', ...fromBackticks(reason)] : ['stopped the chain'];
}

function source(trace: Trace, step: number): Words {
  const first = step !== NONE && trace.outcome(step) === 'failed' ? firstToFail(trace, step) : step;
  return first === step ? [] : [', which came from ', ...subject(trace, first)];
}

/** What a chain skipped, and why. A phase that was passed over whole stands for its steps. */
export function skipped(trace: Trace, chain: number): Words {
  const isSkipped = (span: number) => trace.outcome(span) === 'skipped';
  const spans = ownSpans(trace, chain).filter(
    (span) => isSkipped(span) && !isSkipped(trace.parent(span)),
  );
  const stopper = trace.stoppedBy(chain);
  const blame = stopper === NONE ? (trace.reason(chain) ?? '') : `\`${trace.name(stopper)}\` `;
  const isByStopper = (span: number) => trace.reason(span)?.startsWith(blame) ?? true;
  const policy = trace.policy(chain) ?? '';
  const because = SWITCHES.has(policy) ? [' because ', code(policy), ' is off'] : [];
  // A chain that had stopped already may be ended by a later throw, as from a `finally` hook.
  const earlier = spans.filter((span) => !isByStopper(span));
  const earlierReason = earlier.length === 0 ? '' : trace.reason(earlier.at(-1)!)!;
  return [
    ...skippedClause(trace, spans.filter(isByStopper), because),
    ...skippedClause(trace, earlier, [' because ', ...fromBackticks(earlierReason)]),
  ];
}

function skippedClause(trace: Trace, spans: number[], because: Words): Words {
  if (spans.length === 0) return [];
  const named = spans.length > MOST_NAMED + 1 ? spans.slice(0, MOST_NAMED) : spans;
  const items: Words = named.map((span) => code(trace.name(span), span));
  if (named !== spans) items.push(`${formatCount(spans.length - MOST_NAMED)} more`);
  return ['; ', ...listed(items), ` ${spans.length === 1 ? 'was' : 'were'} skipped`, ...because];
}

/** A main step can fail and not stop its run only because the policy says so. */
function wentOn(trace: Trace, run: number, step: number): Words {
  if (trace.kind(run) !== 'run' || trace.reason(run) !== undefined) return [];
  const isMainStep = (span: number) =>
    trace.kind(span) !== 'phase' && isMain(trace.name(trace.parent(span)));
  const last = ownSpans(trace, run).findLast(isMainStep) ?? NONE;
  if (last <= step) return [];
  const key = trace.outcome(step) === 'incomplete' ? 'jumpOnIncomplete' : 'jumpOnFailure';
  return ['; the run went on because ', code(key), ' is on'];
}

/** A closing hook may replace the result, and an outer middleware may catch a throw. */
function afterwards(trace: Trace, chain: number, culprit: number): Words {
  const name = code(trace.name(chain), chain);
  const [outcome, deed] = [trace.outcome(chain), trace.outcome(culprit)];
  if (outcome === 'ok') {
    const caught = caughtBy(trace, followThrow(trace, culprit, chain).catcher);
    return caught.length > 0 || !isFailure(deed) ? caught : ['; ', name, ' still ended ok'];
  }
  if (outcome === 'threw') {
    return deed === 'threw' ? [] : ['; ', name, ' then ', ...endingOf(trace, chain)];
  }
  if (trace.kind(chain) !== 'run') return [];
  const giver = resultGiver(trace, chain);
  if (giver > culprit) return ['; then ', ...subject(trace, giver), ' ', ...endingOf(trace, giver)];
  const isMarked = outcome === 'failed' && deed === 'incomplete';
  return isMarked ? ['; ', code('markIncompleteAsFailed'), ' made that a failure'] : [];
}
