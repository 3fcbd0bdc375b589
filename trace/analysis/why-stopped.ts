import { isMain } from '../../runtime/events/phases.js';
import type { SpanError } from '../../runtime/tracing/span.js';
import type { Trace } from '../store/trace.js';
import { isFailure, NONE } from '../store/vocabulary.js';
import { counted, formatCount, formatDuration } from '../wording.js';
import { culpritOf, firstToFail, ownSpans, resultGiver } from './culprit.js';
import { code, fromBackticks, listed, toParts, type SentencePart, type Words } from './sentence.js';
import { totalTime } from './time.js';

const MOST_NAMED = 4;
const LONGEST_MESSAGE = 120;
/** The policy keys that stop a run by being off. */
const SWITCHES = new Set(['jumpOnFailure', 'jumpOnIncomplete', 'keepRunningOnDone']);
/** What was thrown is named by its type if it is no object. */
const PRIMITIVES = new Set(['undefined', 'null', 'boolean', 'number', 'bigint', 'symbol']);

/** One sentence on how a chain ended. */
export interface Explanation {
  parts: SentencePart[];
  /** The parts as one string, with code in backticks. */
  text: string;
  /** The step to look at first, or `NONE`. */
  culprit: number;
}

/** Says which step decided a chain's outcome, what was skipped, and why. */
export function whyStopped(trace: Trace, chain: number, isLive = false): Explanation {
  const culprit = culpritOf(trace, chain);
  const words = trace.isFinished(chain)
    ? ended(trace, chain, culprit)
    : [
        ...subject(trace, culprit),
        isLive ? ' is running' : ' had not ended when the trace stopped',
      ];
  const parts = toParts([...words, '.']);
  const text = parts.map((part) => (part.code ? `\`${part.text}\`` : part.text)).join('');
  return { parts, text, culprit };
}

function ended(trace: Trace, chain: number, culprit: number): Words {
  const reason = trace.reason(chain);
  if (culprit === NONE && reason === undefined) return ranToTheEnd(trace, chain);
  const cause =
    culprit === NONE
      ? [...subject(trace, chain), ' stopped because ', ...fromBackticks(reason!)]
      : [...subject(trace, culprit), ' ', ...deedOf(trace, chain, culprit)];
  if (culprit === NONE) return [...cause, ...skipped(trace, chain)];
  return [
    ...cause,
    ...source(trace, culprit),
    ...skipped(trace, chain),
    ...wentOn(trace, chain, culprit),
    ...afterwards(trace, chain, culprit),
  ];
}

function ranToTheEnd(trace: Trace, chain: number): Words {
  const name = code(trace.name(chain), chain);
  if (trace.outcome(chain) !== 'ok') return [name, ' ', ...verdict(trace, chain)];
  const retries = trace.parent(chain) === NONE ? trace.runRetries(chain) : 0;
  const after = retries > 0 ? `, after ${counted(retries, 'retry', 'retries')}` : '';
  return [name, ` ran to the end in ${formatDuration(totalTime(trace, chain))}${after}`];
}

/** As in "`limitPrice` (pre callback)". */
function subject(trace: Trace, span: number): Words {
  const kind = trace.kind(span);
  const parent = trace.parent(span);
  const name = code(trace.name(span), span);
  if (kind === 'external' || parent === NONE) return [name];
  const attempt = trace.attempt(span) > 1 ? `, attempt ${trace.attempt(span)}` : '';
  const phase = kind !== 'phase' && trace.kind(parent) === 'phase' ? `${trace.name(parent)} ` : '';
  const chain = trace.chain(span);
  const isNested = chain !== NONE && chain !== span && trace.parent(chain) !== NONE;
  const within = isNested ? [' of ', code(trace.name(chain), chain)] : [];
  return [name, ` (${phase}${kind}`, ...within, `${attempt})`];
}

function deedOf(trace: Trace, chain: number, step: number): Words {
  const reason = trace.reason(chain) ?? '';
  if (trace.policy(chain) === 'keepRunningOnDone') return ['set the done flag'];
  if (trace.outcome(step) !== 'ok' && trace.outcome(step) !== 'unfinished') {
    const limit = / with no retries left \(.*?\)/.exec(reason)?.[0];
    return [...verdict(trace, step), ...(limit ? fromBackticks(` and had${limit.slice(5)}`) : [])];
  }
  // A step that ended well can still stop its chain, and the chain's reason says how.
  const name = `\`${trace.name(step)}\` `;
  if (reason.startsWith(name)) return fromBackticks(reason.slice(name.length));
  return reason ? ['stopped the chain: ', ...fromBackticks(reason)] : ['stopped the chain'];
}

function verdict(trace: Trace, span: number): Words {
  const outcome = trace.outcome(span);
  const error = trace.error(span);
  if (outcome === 'threw') return error ? ['threw ', code(headline(error))] : ['threw'];
  const status = trace.status(span);
  const deed = outcome === 'incomplete' || outcome === 'skipped' ? `was ${outcome}` : 'failed';
  return status === undefined ? [deed] : [`${deed} with `, code(status)];
}

function headline({ name, message }: SpanError): string {
  const [line] = message.trim().split(/[\r\n]/, 1);
  const short = line.length > LONGEST_MESSAGE ? `${line.slice(0, LONGEST_MESSAGE)}…` : line;
  if (name === 'string') return `'${short}'`;
  if (PRIMITIVES.has(name)) return short || name;
  return short ? `${name}: ${short}` : name;
}

function source(trace: Trace, step: number): Words {
  const first = trace.outcome(step) === 'failed' ? firstToFail(trace, step) : step;
  return first === step ? [] : [', which came from ', ...subject(trace, first)];
}

/** A phase that was passed over whole stands for its steps. */
function skipped(trace: Trace, chain: number): Words {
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
  if (outcome === 'ok') return isFailure(deed) ? ['; ', name, ' still ended ok'] : [];
  if (outcome === 'threw') {
    return deed === 'threw' ? [] : ['; ', name, ' then ', ...verdict(trace, chain)];
  }
  if (trace.kind(chain) !== 'run') return [];
  const giver = resultGiver(trace, chain);
  if (giver > culprit) return ['; then ', ...subject(trace, giver), ' ', ...verdict(trace, giver)];
  const isMarked = outcome === 'failed' && deed === 'incomplete';
  return isMarked ? ['; ', code('markIncompleteAsFailed'), ' made that a failure'] : [];
}
