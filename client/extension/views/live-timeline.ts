import { commands, Disposable, Uri, ViewColumn, window, type WebviewPanel } from 'vscode';
import type { Pause, Pauses } from '../debugging/pauses.js';
import { workspaceUsesLibrary } from '../library-use.js';
import type { Session } from '../sessions/session.js';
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
    page.onDidLoad(() => this.#pauses.current.forEach((pause) => this.#tellPaused(pause)));
    return page;
  }

  #tellPaused(pause: Pause) {
    const { session, pid } = pause;
    const stillPaused = () => this.#pauses.current.includes(pause);
    void this.#page?.tell(session, { type: 'paused', session: session.id, pid }, stillPaused);
  }
}
