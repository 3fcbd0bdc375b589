import type { DebugConfiguration, DebugSession } from 'vscode';
import { workspaceUsesLibrary } from '../library-use.js';
import type { StoredSession } from '../sessions/stored-session.js';
import type { WindowSessions } from '../sessions/window-sessions.js';
import { isOn } from '../settings.js';
import type { Greeted } from './greeter.js';
import type { PauseOnFailure } from './pause-on-failure.js';
import type { Standing } from './target-scripts.js';
import { traceFolderOf } from './trace-environment.js';

/** `chrome` and `msedge` configurations have become these by the time that we see them. */
export const PAGE_DEBUG_TYPES = ['pwa-chrome', 'pwa-msedge'];

/** A program has this long to load the library, before the timeline says that it has not. */
const LOADING_MS = 3000;

const REASONS = {
  off: 'Tracing under the debugger is turned off. Turn on the setting chainscope.traceWhileDebugging, and start again.',
  noDebug: 'It runs without the debugger. Use Start Debugging, or Chainscope: Run with Tracing.',
  ownFolder:
    'Its launch configuration sets CHAINSCOPE_DEBUG_TRACE. Take that out to see its runs here.',
  noPackage:
    'No package of this workspace depends on chainscope, so pages are left alone. Open the folder that holds the page’s package.json.',
  tooOld:
    'Its copy of chainscope is too old to be attached to or stepped. Update the package. Until then, only a program that VS Code starts is traced.',
  absent:
    'It has not loaded chainscope so far. Tracing starts as soon as it does. For the steps of Express, Fastify or Koa, start it from a launch configuration, with the setting chainscope.traceFrameworks on.',
};

/** What all debugged programs of a window share. */
export interface DebugContext {
  sessions: WindowSessions;
  pauseOnFailure: PauseOnFailure;
  pageAgent: string;
  /** Tells the user why a program is not traced, or with no reason takes that back. */
  explain(program: DebugSession, reason: string | undefined): void;
  /** Something has changed in how its targets stand with the library. */
  onReview(): void;
}

/** What one press of F5 debugs: a session that the user started, with all its processes or pages. */
export class DebuggedProgram implements Greeted {
  readonly isPage: boolean;
  readonly isTraced: Promise<boolean>;
  readonly targets = new Set<{ readonly standing: Standing }>();
  readonly #root: DebugSession;
  readonly #context: DebugContext;
  readonly #releases: (() => void)[] = [];
  #session: StoredSession | undefined;
  #refusal: string | undefined;
  #fault: string | undefined;
  #hasHadTime = false;
  #hasMet = false;
  #hasEnded = false;

  constructor(root: DebugSession, context: DebugContext) {
    const { sessions } = context;
    const { configuration } = root;
    this.#root = root;
    this.#context = context;
    this.isPage = PAGE_DEBUG_TYPES.includes(root.type);
    const folder = traceFolderOf(configuration);
    if (folder && sessions.owns(folder)) this.#hold(folder);
    else if (!this.isPage) this.#releases.push(sessions.watchInbox());

    this.isTraced = this.#whyRefused(configuration).then((refusal) => {
      this.#refusal = refusal;
      this.review();
      return !refusal;
    });
    // A process may come and go before it can be asked.
    const onArrive = (session: StoredSession) => {
      this.#hasMet ||= !this.#refusal && session === (this.#session ?? session);
      this.review();
    };
    sessions.on('arrive', onArrive);
    const timer = setTimeout(() => {
      this.#hasHadTime = true;
      this.review();
    }, LOADING_MS);
    this.#releases.push(
      () => clearTimeout(timer),
      () => sessions.off('arrive', onArrive),
    );
  }

  get pausesOnFailure(): boolean {
    return this.#context.pauseOnFailure.enabled;
  }

  get pageAgent(): string {
    return this.#context.pageAgent;
  }

  /** Why it is not traced, and what to do about it. */
  get whyUntraced(): string | undefined {
    if (this.#hasMet) return undefined;
    const isTooOld = [...this.targets].some(({ standing }) => standing === 'too old');
    return this.#refusal ?? this.#fault ?? (isTooOld ? REASONS.tooOld : REASONS.absent);
  }

  readonly onTrouble = (error: unknown): void => void this.#context.sessions.emit('trouble', error);

  reads(folder: string | undefined): boolean {
    const { sessions } = this.#context;
    return !!folder && (folder === sessions.inbox || sessions.owns(folder));
  }

  /** Where records that come over the connection are kept. */
  traceSession(): StoredSession {
    return this.#session ?? this.#hold(this.#context.sessions.newFolder());
  }

  sessionOfProcess(pid: number | undefined): StoredSession | undefined {
    return pid === undefined ? undefined : this.#context.sessions.ofProcess(pid);
  }

  couldNotConnect(cause: string): void {
    this.#fault = `The debugger would not share its connection (${cause}). Start again, or use Chainscope: Run with Tracing.`;
    this.review();
  }

  review(): void {
    const standings = [...this.targets].map(({ standing }) => standing);
    this.#hasMet ||= standings.includes('met');
    // A JavaScript Debug Terminal may have run nothing yet.
    const isDue = !!this.#refusal || (this.#hasHadTime && standings.length > 0);
    this.#context.explain(this.#root, isDue && !this.#hasEnded ? this.whyUntraced : undefined);
    this.#context.onReview();
  }

  end(): void {
    this.#hasEnded = true;
    for (const release of this.#releases.splice(0)) release();
    this.review();
  }

  #hold(folder: string) {
    const { session, release } = this.#context.sessions.hold(folder, this.#root.name);
    if (this.#hasEnded) release();
    else this.#releases.push(release);
    return (this.#session = session);
  }

  async #whyRefused({ noDebug, env, webRoot }: DebugConfiguration) {
    if (!isOn('traceWhileDebugging')) return REASONS.off;
    if (noDebug) return REASONS.noDebug;
    if (!this.#session && 'CHAINSCOPE_DEBUG_TRACE' in (env ?? {})) return REASONS.ownFolder;
    if (!this.isPage) return undefined;
    const folders = typeof webRoot === 'string' ? [webRoot] : [];
    return (await workspaceUsesLibrary(folders)) ? undefined : REASONS.noPackage;
  }
}
