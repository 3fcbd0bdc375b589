import { Position, Range, TabInputText, ViewColumn, window, workspace, type Uri } from 'vscode';
import type { Place } from '../../messages.js';
import { withoutLinks } from '../plain-text.js';
import { findSource } from './find-source.js';

export function positionOf({ line, column }: Place): Position {
  return new Position(Math.max(line - 1, 0), Math.max(column - 1, 0));
}

/** The file that the user means by a place: asks if several fit, and says so if none does. */
export async function chooseSource(place: Place, cwd?: string): Promise<Uri | undefined> {
  const found = await findSource(place.file, cwd);
  if (found.length === 1) return found[0];
  if (found.length === 0) {
    void window.showWarningMessage(withoutLinks(`This workspace has no file like ${place.file}.`));
    return undefined;
  }
  const items = found.map((uri) => ({ label: workspace.asRelativePath(uri), uri }));
  const title = `Which file is ${place.file}?`;
  return (await window.showQuickPick(items, { title }))?.uri;
}

/** Shows a place in the code, in an editor group other than the timeline's. */
export async function openSource(place: Place, cwd: string | undefined, focus: boolean) {
  const uri = await chooseSource(place, cwd);
  if (!uri) return;
  const at = positionOf(place);
  await window.showTextDocument(uri, {
    viewColumn: columnFor(uri),
    selection: new Range(at, at),
    preserveFocus: !focus,
    preview: true,
  });
}

function columnFor(uri: Uri) {
  const { all, activeTabGroup } = window.tabGroups;
  const showsCode = [activeTabGroup, ...all].filter(
    ({ activeTab }) => !activeTab || activeTab.input instanceof TabInputText,
  );
  const hasFile = showsCode.find(({ tabs }) =>
    tabs.some(({ input }) => input instanceof TabInputText && input.uri.path === uri.path),
  );
  return (hasFile ?? showsCode[0])?.viewColumn ?? ViewColumn.Beside;
}
