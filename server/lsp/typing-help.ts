import {
  CompletionItemKind,
  DidChangeConfigurationNotification,
  InlayHintKind,
} from 'vscode-languageserver';
import type { Completion } from '../assist/completions.js';
import { markupFor } from './markup.js';
import { aboutFile } from './requests.js';
import type { Session } from './session.js';

const COMPLETION_KINDS: Record<Completion['kind'], CompletionItemKind> = {
  key: CompletionItemKind.Property,
  stage: CompletionItemKind.EnumMember,
  event: CompletionItemKind.Event,
};

export function serveCompletions(session: Session): void {
  session.connection.onCompletion(
    aboutFile(session, async ({ file, document, ask }, { position }) => {
      const completions = await ask('completions', file, document.offsetAt(position));
      const { completionItem } = session.capabilities.textDocument?.completion ?? {};
      return completions.map(({ kind, label, detail, docs, range }, index) => ({
        kind: COMPLETION_KINDS[kind],
        label,
        detail,
        documentation: markupFor(completionItem?.documentationFormat, docs),
        sortText: String(index).padStart(4, '0'),
        textEdit: { range, newText: label },
      }));
    }),
  );
}

export function serveHovers(session: Session): void {
  session.connection.onHover(
    aboutFile(session, async ({ file, document, ask }, { position }) => {
      const hover = await ask('hover', file, document.offsetAt(position), session.uris.folders);
      const formats = session.capabilities.textDocument?.hover?.contentFormat;
      return hover ? { range: hover.range, contents: markupFor(formats, hover.markdown) } : null;
    }),
  );
}

/** Returns a function that has the client ask for the hints again. */
export function serveInlayHints(session: Session): () => void {
  const { connection, capabilities } = session;
  const { configuration, didChangeConfiguration, inlayHint } = capabilities.workspace ?? {};
  let setting: Promise<unknown> | undefined;

  async function areWanted(): Promise<boolean> {
    if (configuration) setting ??= connection.workspace.getConfiguration('chainscope.inlayHints');
    return (await setting?.catch(() => true)) !== false;
  }

  function refresh(): void {
    if (inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(() => {});
  }

  connection.languages.inlayHint.on(
    aboutFile(session, async ({ file, document, ask }, { range }) => {
      if (!(await areWanted())) return [];
      const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
      const hints = await ask('hints', file, start, end);
      return hints.map((hint) => ({ ...hint, kind: InlayHintKind.Type, paddingLeft: true }));
    }),
  );
  connection.onDidChangeConfiguration(() => {
    setting = undefined;
    refresh();
  });
  if (didChangeConfiguration?.dynamicRegistration) {
    const { type } = DidChangeConfigurationNotification;
    // If the client refuses, a change of the setting waits for the next start.
    connection.client.register(type, { section: 'chainscope' }).catch(() => {});
  }
  return refresh;
}
