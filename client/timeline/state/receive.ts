import { batch, signal } from '@preact/signals';
import { inflateSync } from 'fflate';
import { runningSpans } from '../../../trace/index.js';
import type { HostMessage, SessionInfo } from '../../messages.js';
import { host } from '../host/host.js';
import { filter } from '../runs/groups.js';
import { baselineChoice } from '../tables/baselines.js';
import { breakpoints, pauseOnFailure } from './editor.js';
import { remembered, tab } from './preferences.js';
import { refresh, refreshSoon } from './revision.js';
import { choiceOf, choose, isFollowing, pausedFailure, reveals, stoppedAt } from './selection.js';
import { Session, sessions, sessionWith } from './sessions.js';

type Message<Type> = Extract<HostMessage, { type: Type }>;

export const hostNotices = signal<readonly Message<'notice'>[]>([]);

/** After a reload the host sends old sessions again, and those must not move the selection. */
const metSessions = remembered<string[]>('sessions', []);
const MOST_MET = 100;

function updateSession(info: SessionInfo) {
  const known = sessionWith(info.id);
  if (known) {
    known.info = info;
    if (!info.live && known.paused.size > 0) resume(known);
    return;
  }
  sessions.value = [...sessions.value, new Session(info)];
  if (info.baseline) baselineChoice.value = `session ${info.id}`;
  if (metSessions.value.includes(info.id)) return;
  metSessions.value = [...metSessions.value.slice(-MOST_MET), info.id];
  if (info.live) choose(null);
}

/** A live program that writes this much between two polls is as much work as a trace that loads. */
const BUSY_BYTES = 2 ** 17;
/** While a trace loads, reading matters more than showing how far it has got. */
const LOADING_REFRESH_MS = 500;
let loadingTimer: number | undefined;

function refreshWhileLoading() {
  loadingTimer ??= setTimeout(() => {
    loadingTimer = undefined;
    refreshSoon();
  }, LOADING_REFRESH_MS);
}

/** The reader keeps no hold on its bytes, so every packed message is unpacked into this. */
let room = new Uint8Array(0);

function unpack(message: Message<'bytes'>): Message<'bytes'> {
  const { bytes, unpacked } = message;
  if (unpacked === undefined) return message;
  if (room.length < unpacked) room = new Uint8Array(unpacked);
  return { ...message, bytes: inflateSync(bytes, { out: room }).subarray(0, unpacked) };
}

function readBytes(message: Message<'bytes'>) {
  const session = sessionWith(message.session);
  const wasLoading = session?.isLoading;
  const hadRuns = session && session.trace.size > 0;
  const toCome = message.bytes.length + message.pending;
  session?.trace.store.expect(session.progress.read, toCome, session.info.live);
  session?.read(message);
  host.postMessage({ type: 'read', session: message.session, full: !!session?.trace.isFull });
  const isFirst = !hadRuns && session && session.trace.size > 0;
  const isComplete = wasLoading && !session?.isLoading && !session?.info.live;
  if (isFirst || isComplete) refresh();
  else if (session?.isLoading || message.bytes.length >= BUSY_BYTES) refreshWhileLoading();
  else refreshSoon();
}

function pause(session: Session, pid?: number) {
  session.paused.add(pid);
  const span = runningSpans(session.trace, pid).at(0);
  if (span === undefined) return;
  stoppedAt.value = choiceOf({ session, span });
  reveals.value++;
}

function resume(session: Session, pid?: number) {
  if (!session.paused.delete(pid)) session.paused.clear();
  if (stoppedAt.value?.session !== session.info.id) return;
  if (isFollowing.value) stoppedAt.value = null;
  else choose(stoppedAt.value);
}

function apply(message: Exclude<HostMessage, Message<'bytes'>>) {
  switch (message.type) {
    case 'session':
      return updateSession(message.session);
    case 'remove':
      sessions.value = sessions.value.filter(({ info }) => info.id !== message.session);
      hostNotices.value = hostNotices.value.filter(({ session }) => session !== message.session);
      return;
    case 'paused':
    case 'resumed': {
      pausedFailure.value = message.type === 'paused' ? message.failure : undefined;
      const session = sessionWith(message.session);
      return session && (message.type === 'paused' ? pause : resume)(session, message.pid);
    }
    case 'select':
      tab.value = 'Waterfall';
      if (!sessionWith(message.span.session)?.paused.size) return choose(message.span);
      stoppedAt.value = message.span;
      reveals.value++;
      return;
    case 'filter':
      filter.value = { source: message };
      tab.value = 'Waterfall';
      return choose(null);
    case 'pauseOnFailure':
      pauseOnFailure.value = message.enabled;
      return;
    case 'breakpoints':
      breakpoints.value = message.places;
      return;
    case 'notice':
      hostNotices.value = [...hostNotices.value, message];
  }
}

/** Takes in one message from the host. */
export function receive(message: HostMessage) {
  if (message.type === 'bytes') return readBytes(unpack(message));
  batch(() => {
    apply(message);
    refresh();
  });
}
