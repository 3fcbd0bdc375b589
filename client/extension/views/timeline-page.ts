import { commands, Disposable, EventEmitter, type Uri, type WebviewPanel } from 'vscode';
import type { HostMessage, PageMessage, ViewKind } from '../../messages.js';
import type { LatestTrace } from '../annotations/latest-trace.js';
import { exportTrace } from '../commands/export-trace.js';
import { saveTrace } from '../commands/save-trace.js';
import type { PauseOnFailure } from '../debugging/pause-on-failure.js';
import type { StepBreakpoints } from '../debugging/step-breakpoints.js';
import { reportFailure } from '../report.js';
import type { OpenedSession } from '../sessions/opened-session.js';
import type { Session } from '../sessions/session.js';
import { openSource } from '../sources/open-source.js';
import { askForTraces, openTraces } from './open-traces.js';
import { PageFeed } from './page-feed.js';
import { loadPage } from './page-html.js';

/** What all timelines of a window share. */
export interface PageContext {
  extension: Uri;
  breakpoints: StepBreakpoints;
  pauseOnFailure: PauseOnFailure;
  latest: LatestTrace;
}

/** The requests that are plain commands. */
const COMMANDS = {
  clear: 'chainscope.clearTraces',
  startDebugging: 'workbench.action.debug.start',
  runWithTracing: 'chainscope.runWithTracing',
  openTrace: 'chainscope.openTrace',
  stepToNextStep: 'chainscope.stepToNextStep',
};

/** The host's end of one timeline: feeds it sessions, and does what it asks. */
export class TimelinePage {
  readonly panel: WebviewPanel;
  readonly #context: PageContext;
  /** A session has no feed while the page is loading. */
  readonly #shown = new Map<string, { session: Session; feed?: PageFeed }>();
  readonly #loaded = new EventEmitter<void>();
  /** The page has loaded, or loaded again, and knows only the sessions. */
  readonly onDidLoad = this.#loaded.event;
  #baseline: OpenedSession | undefined;
  #state: 'loading' | 'ready' | 'closed' = 'loading';

  constructor(panel: WebviewPanel, kind: ViewKind, context: PageContext) {
    this.panel = panel;
    this.#context = context;
    const listeners = Disposable.from(
      this.#loaded,
      panel.webview.onDidReceiveMessage((message: PageMessage) => {
        this.#answer(message).catch(reportFailure);
      }),
      context.breakpoints.onDidChange(() => this.#postToggles()),
      context.pauseOnFailure.onDidChange(() => this.#postToggles()),
    );
    panel.onDidDispose(() => {
      this.#state = 'closed';
      listeners.dispose();
      for (const { feed } of this.#shown.values()) feed?.stop();
      this.#baseline?.close();
      this.#select({ type: 'selected', isChosen: false });
    });
    loadPage(panel.webview, context.extension, kind);
  }

  add(session: Session): void {
    this.#shown.get(session.id)?.feed?.stop();
    const baseline = session === this.#baseline;
    const feed =
      this.#state === 'ready'
        ? new PageFeed(session, baseline, (message) => this.#post(message))
        : undefined;
    this.#shown.set(session.id, { session, feed });
  }

  remove(session: Session): void {
    this.#shown.get(session.id)?.feed?.stop();
    if (this.#shown.delete(session.id)) this.#post({ type: 'remove', session: session.id });
  }

  /** Posts a message about a session once the page has what was written so far, if it `stillHolds`. */
  async tell(session: Session, message: HostMessage, stillHolds = () => true): Promise<void> {
    if (this.#state === 'loading') {
      await new Promise<void>((resolve) => this.onDidLoad(resolve));
    }
    await this.#shown.get(session.id)?.feed?.catchUp();
    if (stillHolds()) this.#post(message);
  }

  #post(message: HostMessage) {
    if (this.#state === 'ready') void this.panel.webview.postMessage(message);
  }

  #postToggles() {
    this.#post({ type: 'breakpoints', places: this.#context.breakpoints.places });
    this.#post({ type: 'pauseOnFailure', enabled: this.#context.pauseOnFailure.enabled });
  }

  async #answer(message: PageMessage): Promise<unknown> {
    switch (message.type) {
      case 'ready':
        this.#state = 'ready';
        this.#postToggles();
        for (const { session } of this.#shown.values()) this.add(session);
        return this.#loaded.fire();
      case 'read':
        return this.#shown.get(message.session)?.feed?.answered(message.full);
      case 'openSource':
        return openSource(message.place, message.cwd, message.focus);
      case 'toggleBreakpoint':
        return this.#context.breakpoints.toggle(message.place, message.cwd);
      case 'pauseOnFailure':
        return (this.#context.pauseOnFailure.enabled = message.enabled);
      case 'save':
      case 'export': {
        const session = this.#shown.get(message.session)?.session;
        if (!session) return undefined;
        return message.type === 'save'
          ? saveTrace(session)
          : exportTrace(session, this.#context.extension);
      }
      case 'selected':
        return this.#select(message);
      case 'pickComparison':
        return this.#compare();
      default:
        return commands.executeCommand(COMMANDS[message.type]);
    }
  }

  #select({ run, isChosen }: Extract<PageMessage, { type: 'selected' }>) {
    const { latest } = this.#context;
    const session = run && this.#shown.get(run.session)?.session;
    if (session && isChosen) latest.add(session);
    if (latest.session && this.#shown.has(latest.session.id))
      latest.select(session === latest.session ? run : undefined);
  }

  async #compare() {
    const uris = await askForTraces('Compare with', true);
    if (uris.length === 0) return;
    const baseline = await openTraces(uris);
    if (this.#state === 'closed') return baseline.close();
    if (this.#baseline) this.remove(this.#baseline);
    this.#baseline?.close();
    this.#baseline = baseline;
    this.add(baseline);
  }
}
