import type { Trace } from '../store/trace.js';
import { isChain, isFailure, NONE } from '../store/vocabulary.js';
import { counted, formatCount, formatDuration } from '../wording.js';
import { code, fromBackticks, listed, toParts, type SentencePart, type Words } from './sentence.js';
import { totalTime } from './time.js';

const MOST_NAMED = 4;
const LONGEST_MESSAGE = 120;
/** The policy keys that stop a run by being off. */
const SWITCHES = new Set(['jumpOnFailure', 'jumpOnIncomplete', 'keepRunningOnDone']);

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

function culpritOf(trace: Trace, chain: number): number {
  const outcome = trace.outcome(chain);
  if (outcome === 'unfinished' || (trace.kind(chain) === 'external' && outcome !== 'ok')) {
    return innermostLike(trace, chain);
  }
  const stopper = trace.stoppedBy(chain);
  if (outcome === 'threw') return stopper === NONE ? NONE : firstThrower(trace, stopper);
  if (stopper !== NONE || outcome === 'ok') return stopper;
  // A run that went on after a failure, or that a closing hook failed, stopped nowhere.
  const steps = ownSteps(trace, chain).filter((step) => {
    const stepOutcome = trace.outcome(step);
    return stepOutcome === 'failed' || stepOutcome === 'incomplete';
  });
  return (
    steps.findLast((step) => trace.status(step) === trace.status(chain)) ?? steps.at(-1) ?? NONE
  );
}

/** Follows the last child that is unfinished, or that failed, as the span itself is or did. */
function innermostLike(trace: Trace, span: number): number {
  const isLike = trace.isFinished(span)
    ? (child: number) => isFailure(trace.outcome(child))
    : (child: number) => !trace.isFinished(child);
  for (let child; (child = trace.children(span).findLast(isLike)) !== undefined;) span = child;
  return span;
}

/** A step may only have passed on what a chain inside it threw. */
function firstThrower(trace: Trace, step: number): number {
  for (;;) {
    const error = trace.error(step);
    const inner = trace.children(step).findLast((child) => {
      const thrown = trace.error(child);
      return thrown && thrown.name === error?.name && thrown.message === error.message;
    });
    const stopper = inner === undefined ? NONE : trace.stoppedBy(inner);
    if (inner === undefined || (stopper === NONE && isChain(trace.kind(inner)))) return step;
    step = stopper === NONE ? inner : stopper;
  }
}

/** The phases and steps of a chain, without those of the chains inside it. */
function ownSpans(trace: Trace, chain: number): number[] {
  const spans = [];
  for (let span = trace.next(chain, chain); span !== NONE;) {
    const isOwn = trace.chain(span) === chain;
    if (isOwn) spans.push(span);
    span = isOwn ? trace.next(span, chain) : trace.nextOutside(span, chain);
  }
  return spans;
}

const ownSteps = (trace: Trace, chain: number): number[] =>
  ownSpans(trace, chain).filter((span) => trace.kind(span) !== 'phase');

function ended(trace: Trace, chain: number, culprit: number): Words {
  const reason = trace.reason(chain);
  if (culprit === NONE && reason === undefined) return ranToTheEnd(trace, chain);
  const cause =
    culprit === NONE
      ? [...subject(trace, chain), ' stopped because ', ...fromBackticks(reason!)]
      : [...subject(trace, culprit), ' ', ...deedOf(trace, chain, culprit)];
  return [...cause, ...skipped(trace, chain), ...afterwards(trace, chain, culprit)];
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

function headline({ name, message }: { name: string; message: string }): string {
  const [line] = message.trim().split('\n', 1);
  const short = line.length > LONGEST_MESSAGE ? `${line.slice(0, LONGEST_MESSAGE)}…` : line;
  return short ? `${name}: ${short}` : name;
}

/** A phase that was passed over whole stands for its steps. */
function skipped(trace: Trace, chain: number): Words {
  const isSkipped = (span: number) => trace.outcome(span) === 'skipped';
  const spans = ownSpans(trace, chain).filter(
    (span) => isSkipped(span) && !isSkipped(trace.parent(span)),
  );
  if (spans.length === 0) return [];
  const named = spans.length > MOST_NAMED + 1 ? spans.slice(0, MOST_NAMED) : spans;
  const items: Words = named.map((span) => code(trace.name(span), span));
  if (named !== spans) items.push(`${formatCount(spans.length - MOST_NAMED)} more`);
  const policy = trace.policy(chain) ?? '';
  const because = SWITCHES.has(policy) ? [' because ', code(policy), ' is off'] : [];
  return ['; ', ...listed(items), ` ${spans.length === 1 ? 'was' : 'were'} skipped`, ...because];
}

/** A closing hook may replace the result, and an outer middleware may catch a throw. */
function afterwards(trace: Trace, chain: number, culprit: number): Words {
  if (culprit === NONE) return [];
  const opening = ['; ', code(trace.name(chain), chain)];
  const outcome = trace.outcome(chain);
  if (outcome === 'ok') {
    return isFailure(trace.outcome(culprit)) ? [...opening, ' still ended ok'] : [];
  }
  const status = trace.status(chain);
  const isOwnEnding =
    outcome === 'threw'
      ? trace.outcome(culprit) !== 'threw'
      : status !== undefined && status !== trace.status(culprit);
  return isOwnEnding ? [...opening, ' then ', ...verdict(trace, chain)] : [];
}
