import {
  CodeActionKind,
  type CodeAction,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { QuickFix } from '../assist/fixes.js';
import { safeFixesOf } from '../reporting/safe-fixes.js';
import { toDiagnostic } from './diagnostics.js';
import { aboutFile } from './requests.js';
import type { Session } from './session.js';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.chainscope`;

const covers = (asked: string, kind: string): boolean => `${kind}.`.startsWith(`${asked}.`);

function toWorkspaceEdit(edits: QuickFix['edits'], session: Session): WorkspaceEdit {
  const changes: Record<string, TextEdit[]> = {};
  for (const { file, range, text } of edits) {
    (changes[session.uris.uriOf(file)] ??= []).push({ range, newText: text });
  }
  if (!session.capabilities.workspace?.workspaceEdit?.documentChanges) return { changes };
  // With a version, the editor refuses the edit once the text has moved on.
  const documentChanges = Object.entries(changes).map(([uri, edits]) => {
    const open = session.openFiles.find(({ document }) => document.uri === uri);
    return { textDocument: { uri, version: open?.document.version ?? null }, edits };
  });
  return { documentChanges };
}

export function serveCodeActions(session: Session): void {
  const toAction = ({ finding, title, edits, preferred }: QuickFix): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [toDiagnostic(finding, session)],
    isPreferred: preferred,
    edit: toWorkspaceEdit(edits, session),
  });

  session.connection.onCodeAction(
    aboutFile(session, async ({ file, document, ask }, { range, context: { only } }) => {
      const actions: CodeAction[] = [];
      if (only?.some((asked) => covers(asked, CodeActionKind.QuickFix)) ?? true) {
        const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
        actions.push(...(await ask('fixes', file, start, end)).map(toAction));
      }
      if (only?.some((asked) => covers(asked, FIX_ALL))) {
        const { findings } = await ask('check', file);
        const edits = safeFixesOf(findings)
          .flat()
          .map(({ start, end, text }) => {
            return {
              file,
              text,
              range: { start: document.positionAt(start), end: document.positionAt(end) },
            };
          });
        const edit = toWorkspaceEdit(edits, session);
        if (edits.length > 0)
          actions.push({ title: 'Apply all safe Chainscope fixes', kind: FIX_ALL, edit });
      }
      return actions;
    }),
  );
}
