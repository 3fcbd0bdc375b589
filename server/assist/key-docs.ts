import {
  CLOSING_PHASES,
  MAIN_PHASES,
  Phase,
  type CallbackStage,
} from '../../runtime/events/phases.js';
import { DEFAULT_POLICY, type Policy } from '../../runtime/events/policy.js';

type Moment = Phase | CallbackStage;

const ORDER: readonly Moment[] = [...MAIN_PHASES, ...CLOSING_PHASES, Phase.Finally];

const WHEN: Record<Moment, string> = {
  before: 'Runs first, to validate and prepare. A failure here skips to the closing phases.',
  pre: 'Runs after the `before` hooks and before `mid`, so it can veto the event.',
  mid: "The event's own work. Runs between the `pre` and `post` callbacks.",
  post: 'Runs after `mid` and before the `after` hooks, if nothing stopped the run.',
  after: 'Runs after the `post` callbacks, if nothing stopped the run.',
  incomplete: 'A closing phase. Runs if the result is not completed.',
  done: 'A closing phase. Runs if the result has the done flag.',
  ok: 'A closing phase. Runs if the result is ok.',
  failed: 'A closing phase. Runs if the result is a failure, but not after a throw.',
  finally:
    "Runs last, exactly once, and cannot change the result. After a throw that is `Result.fail('threw', thrown)`.",
  again:
    'Runs between two attempts at a step that returned `Result.again()`, or threw under `againOnThrow`.',
};

const POLICY_DOCS: Record<keyof Policy, string> = {
  jumpOnFailure: 'Go on after a failed step.',
  jumpOnIncomplete: 'Go on after an incomplete step.',
  keepRunningOnDone: 'Go on after the done flag is set.',
  ignoreFailedDataOnJump: "After a failure, later hooks get the last good data, not the failure's.",
  markIncompleteAsFailed: 'A result still incomplete at the closing phases has `ok: false`.',
  againLimit: 'Retries allowed for each hook.',
  againDelay:
    'Milliseconds before a retry, or a function of the attempt and its result. Needs `runAsync`.',
  againOnThrow:
    'Retry a step that throws: `true`, or a test of the thrown value. Past the limit it is thrown on.',
  stepTimeout:
    'Milliseconds for each attempt at a hook, `finally` aside. Then `executor.signal` aborts with a `TimeoutError`. Needs `runAsync`.',
  signal: 'An `AbortSignal`, checked before each step. It also ends a retry delay.',
};

/** A few words for a list, and a short Markdown text. */
export interface KeyDocs {
  detail: string;
  docs: string;
}

/** When a phase or a callback stage runs, and where it stands in the order. */
export function momentDocs(moment: Moment): KeyDocs {
  const place = ORDER.indexOf(moment) + 1;
  const order = ORDER.map((each) => (each === moment ? `**\`${each}\`**` : each)).join(' → ');
  return {
    detail: place > 0 ? `phase ${place} of ${ORDER.length}` : 'between attempts',
    docs: `${WHEN[moment]}\n\n${order}`,
  };
}

export function policyDocs(key: keyof Policy): KeyDocs {
  const usual = DEFAULT_POLICY[key];
  const detail = usual === undefined ? 'optional' : `default: ${JSON.stringify(usual)}`;
  return { detail, docs: POLICY_DOCS[key] };
}
