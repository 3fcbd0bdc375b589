import { batch, computed, effect, signal } from '@preact/signals';
import { explainPause, explainRun, NONE, verdictOf, type Trace } from '../../../trace/index.js';
import type { PausedFailure, SpanAddress } from '../../messages.js';
import { host, view } from '../host/host.js';
import { hasFailed } from '../runs/filter.js';
import { runGroups } from '../runs/groups.js';
import { remembered } from './preferences.js';
import { watchSessions } from './revision.js';
import { sessionWith, type Session, type SessionSpan } from './sessions.js';

/** A choice that can be found again after a reload. */
interface Choice extends SpanAddress {
  /** Its number when it was chosen. It tells apart the processes of one file, whose ids repeat. */
  span?: number;
  /** The run as a whole was chosen, so the step that decided its outcome is selected. */
  wholeRun?: boolean;
}

/** The run on show. A new one is made only when there is something new to show. */
export interface ShownRun {
  session: Session;
  trace: Trace;
  root: number;
  /** Whether what has not ended still may. */
  live: boolean;
}

/** What the user chose. With nothing chosen, the page follows. */
const choice = remembered<Choice | null>('choice', null);

/** The step that the debugger is stopped in. It is shown without ending the following. */
export const stoppedAt = signal<Choice | null>(null);

/** What the debugger has stopped for, if that is a failure. */
export const pausedFailure = signal<PausedFailure | undefined>(undefined);

/** Rises whenever a step is asked for, even the one that is selected already. */
export const reveals = signal(0);

export const isFollowing = computed(() => choice.value === null);

export function choiceOf({ session, span }: SessionSpan): Choice {
  const { trace, info } = session;
  return { session: info.id, file: trace.process(span).file, id: trace.recordId(span), span };
}

/** Selects a span, or with `null` goes back to following. */
export function choose(chosen: Choice | null) {
  batch(() => {
    choice.value = chosen;
    stoppedAt.value = null;
    reveals.value++;
  });
}

export const selectSpan = (session: Session, span: number) => choose(choiceOf({ session, span }));

export const selectRun = (session: Session, root: number) =>
  choose({ ...choiceOf({ session, span: root }), wholeRun: true });

function find(chosen: Choice | null): (SessionSpan & { wholeRun?: boolean }) | undefined {
  const session = chosen && sessionWith(chosen.session);
  if (!session) return undefined;
  const { trace } = session;
  const { file, id, span: hint = Infinity, wholeRun } = chosen;
  const isSame =
    hint < trace.size && trace.recordId(hint) === id && trace.process(hint).file === file;
  const span = isSame ? hint : trace.find(file, id);
  return span === NONE ? undefined : { session, span, wholeRun };
}

/** The listed run that started last, in the last session that has one. */
function newestRun(): SessionSpan | undefined {
  const session = runGroups.value.at(-1)?.session;
  if (!session) return undefined;
  const { trace } = session;
  const lasts = runGroups.value.flatMap((group) =>
    group.session === session ? group.roots.slice(-1) : [],
  );
  return { session, span: lasts.reduce((a, b) => (trace.start(b) > trace.start(a) ? b : a)) };
}

/** A file is mostly opened to see what went wrong. */
function firstFailure(): SessionSpan | undefined {
  for (const { session, roots } of runGroups.value) {
    const span = roots.find((root) => hasFailed(session.trace, root));
    if (span !== undefined) return { session, span };
  }
  const first = runGroups.value.at(0);
  return first && { session: first.session, span: first.roots[0] };
}

const target = computed(() => {
  watchSessions();
  const chosen = find(stoppedAt.value) ?? find(choice.value);
  if (chosen) return chosen;
  const run = view === 'live' ? newestRun() : firstFailure();
  return run && { ...run, wholeRun: true };
});

export const shownSession = computed(() => target.value?.session);
const shownRoot = computed(() => target.value?.session.trace.root(target.value.span) ?? NONE);

/** Changes when the shown run does, and not when other runs arrive. */
const runStamp = computed(() => {
  watchSessions();
  const root = shownRoot.value;
  if (!shownSession.value) return '';
  const { trace, info, progress } = shownSession.value;
  const whileOpen = trace.isFinished(root)
    ? verdictOf(trace, root)
    : `${trace.version} ${progress.pending}`;
  const pausedUntil = trace.pauses(root).at(-1)?.end;
  return [trace.runSize(root), trace.runLatest(root), pausedUntil, info.live, whileOpen].join();
});

export const shownRun = computed((): ShownRun | undefined => {
  const session = shownSession.value;
  if (!session || !runStamp.value) return undefined;
  return { session, trace: session.trace, root: shownRoot.value, live: session.info.live };
});

/** Changes only when another run is shown. */
export const shownRunKey = computed(() => [shownSession.value, shownRoot.value]);

export const explanation = computed(() => {
  const run = shownRun.value;
  const failure = pausedFailure.value;
  const failing = failure && find(failure.span);
  if (run?.live && failing?.session === run.session && run.trace.root(failing.span) === run.root) {
    return explainPause(run.trace, failing.span, failure!);
  }
  // The rest of the file may well hold this run's end.
  const isUnread = run && !run.live && !run.trace.isFinished(run.root) && run.session.isLoading;
  return run && !isUnread ? explainRun(run.trace, run.root, run.live) : undefined;
});

export const selectedSpan = computed(() => {
  const run = shownRun.value;
  if (!run) return NONE;
  if (!target.value!.wholeRun) return target.value!.span;
  // A run in progress has a new running step all the time, and the view should keep still.
  const isMoving = run.live && !run.trace.isFinished(run.root);
  const culprit = isMoving ? NONE : (explanation.value?.culprit ?? NONE);
  return culprit === NONE ? run.root : culprit;
});

const isChosen = computed(() => !isFollowing.value || stoppedAt.value !== null);

/** Keeps the editor told of the run on show, so that what it marks in the source is of that run. */
export function reportSelection() {
  effect(() => {
    const session = shownSession.value;
    const root = session && choiceOf({ session, span: shownRoot.value });
    const run = root && { session: root.session, file: root.file, id: root.id };
    host.postMessage({ type: 'selected', run, isChosen: isChosen.value });
  });
}
