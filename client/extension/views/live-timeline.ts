import {
  commands,
  Disposable,
  Uri,
  ViewColumn,
  window,
  type DebugSession,
  type WebviewPanel,
} from 'vscode';
import type { Pause, Pauses } from '../debugging/pauses.js';
import { workspaceUsesLibrary } from '../library-use.js';
import { Session } from '../sessions/session.js';
import type { WindowSessions } from '../sessions/window-sessions.js';
import { isOn } from '../settings.js';
import { TimelinePage, type PageContext } from './timeline-page.js';

const VIEW_TYPE = 'chainscope.timeline';

/** VS Code puts a webview in a lone empty group, where the paused file would then cover it. */
async function leaveRoomForCode(): Promise<void> {
  const { all } = window.tabGroups;
  if (all.length > 1 || all[0].tabs.length > 0) return;
  await commands.executeCommand('vscode.setEditorLayout', { orientation: 0, groups: [{}, {}] });
}

/**
 * The timeline of this window's sessions. It is an editor, not a panel view, because starting to
 * debug brings the Debug Console in front of those.
 */
export class LiveTimeline {
  readonly #sessions: WindowSessions;
  readonly #pauses: Pauses;
  readonly #context: PageContext;
  readonly #serializer: Disposable;
  /** By debug session. Each has an empty session on the page, to hang the reason on. */
  readonly #untraced = new Map<string, { session: Session; reason: string }>();
  #page: TimelinePage | undefined;

  constructor(sessions: WindowSessions, pauses: Pauses, context: PageContext) {
    this.#sessions = sessions;
    this.#pauses = pauses;
    this.#context = context;
    this.#serializer = window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (panel) => {
        if (this.#page) panel.dispose();
        else this.#adopt(panel);
      },
    });
    sessions.on('arrive', (session) => {
      this.#page?.add(session);
      if (isOn('openTimeline')) void this.#showUnasked(session);
    });
    sessions.on('remove', (session) => this.#page?.remove(session));
    pauses.on('pause', (pause) => this.#tellPaused(pause));
    pauses.on('resume', ({ session, pid }) => {
      void this.#page?.tell(session, { type: 'resumed', session: session.id, pid });
    });
  }

  /** The page, if the timeline is open. */
  get page(): TimelinePage | undefined {
    return this.#page;
  }

  show({ focus }: { focus: boolean }): TimelinePage {
    this.#page?.panel.reveal(undefined, !focus);
    return (
      this.#page ??
      this.#adopt(
        window.createWebviewPanel(
          VIEW_TYPE,
          'Chainscope Timeline',
          { viewColumn: ViewColumn.Beside, preserveFocus: !focus },
          { retainContextWhenHidden: true },
        ),
      )
    );
  }

  /** Says why a debugged program is not traced. With no reason, takes that back. */
  explain({ id, name }: DebugSession, reason: string | undefined): void {
    const known = this.#untraced.get(id);
    if (known?.reason === reason) return;
    if (known) this.#page?.remove(known.session);
    this.#untraced.delete(id);
    if (reason === undefined) return;
    const session = new Session(id, name, () => []);
    this.#untraced.set(id, { session, reason });
    this.#tellUntraced(session, reason);
  }

  dispose(): void {
    this.#serializer.dispose();
  }

  /** One who only has a framework did not ask for this, and gets the status bar item's offer. */
  async #showUnasked(session: Session) {
    if (this.#page?.panel.viewColumn === window.tabGroups.activeTabGroup.viewColumn) return;
    const folders = session.files.flatMap(({ header }) => header?.cwd ?? []);
    if (!(await workspaceUsesLibrary(folders))) return;
    await leaveRoomForCode();
    this.show({ focus: false });
  }

  #adopt(panel: WebviewPanel) {
    const page = new TimelinePage(panel, 'live', this.#context);
    this.#page = page;
    panel.iconPath = Uri.joinPath(this.#context.extension, 'media/icon.png');
    panel.onDidDispose(() => (this.#page = undefined));
    for (const session of this.#sessions.all) page.add(session);
    page.onDidLoad(() => {
      for (const pause of this.#pauses.current) this.#tellPaused(pause);
      for (const { session, reason } of this.#untraced.values())
        this.#tellUntraced(session, reason);
    });
    return page;
  }

  #tellUntraced(session: Session, text: string) {
    const stillHolds = () => this.#untraced.get(session.id)?.session === session;
    this.#page?.add(session);
    const notice = { type: 'notice', session: session.id, text, cannotTrace: true } as const;
    void this.#page?.tell(session, notice, stillHolds);
  }

  #tellPaused(pause: Pause) {
    const { session, pid } = pause;
    const stillPaused = () => this.#pauses.current.includes(pause);
    void this.#page?.tell(session, { type: 'paused', session: session.id, pid }, stillPaused);
  }
}
