import { createWriteStream } from 'node:fs';
import { appendFile, mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ProgressLocation, Uri, window, workspace } from 'vscode';
import {
  exportHtml,
  exportTrace as exportData,
  inBatches,
  TraceReader,
  warningsOf,
} from '../../../trace/index.js';
import { withoutIcons, withoutLinks } from '../plain-text.js';
import { removeFolder } from '../sessions/pruning.js';
import { feed } from '../sessions/reading.js';
import type { Session } from '../sessions/session.js';
import { readThrough } from '../sessions/tail.js';

const OWNER_ONLY = { mode: 0o600 };

const FORMATS = [
  {
    format: 'html',
    label: 'HTML',
    description: 'this timeline, in one offline file',
    ending: 'html',
  },
  { format: 'json', label: 'JSON', description: 'a list of spans', ending: 'json' },
  {
    format: 'chrome',
    label: 'Chrome trace',
    description: 'for Perfetto and DevTools',
    ending: 'chrome.json',
  },
  {
    format: 'otlp',
    label: 'OTLP JSON',
    description: 'for OpenTelemetry back ends',
    ending: 'otlp.json',
  },
] as const;

/** Asks which session is meant, newest first, unless there is only one. */
export async function chooseSession(
  sessions: Session[],
  use: (session: Session) => Promise<void>,
): Promise<void> {
  const items = sessions.toReversed().map((session) => ({
    label: withoutIcons(session.name),
    description: new Date(session.files[0].modified).toLocaleString(),
    session,
  }));
  const item =
    items.length > 1 ? await window.showQuickPick(items, { title: 'Which session?' }) : items.at(0);
  if (item) await use(item.session);
}

/** Saves a session as one `.chaintrace` file: its files as they are, end to end. */
export function saveTrace(session: Session): Promise<void> {
  return saveAs(session, 'Save Trace', 'chaintrace', async (path) => {
    await writeFile(path, '', OWNER_ONLY);
    let previous: { file: string; endsLine: boolean } | undefined;
    await readThrough(session, async ({ file, bytes }) => {
      if (bytes.length === 0) return;
      // A killed program can leave half a line, which must not swallow the next file's header.
      if (previous && previous.file !== file && !previous.endsLine) await appendFile(path, '\n');
      previous = { file, endsLine: bytes.at(-1) === 0x0a };
      await appendFile(path, bytes);
    });
  });
}

/** Asks for a format, and writes the session in it. */
export async function exportTrace(session: Session, extension: Uri): Promise<void> {
  const choice = await window.showQuickPick(FORMATS, {
    title: 'Export Trace',
    placeHolder: 'Format',
  });
  if (!choice) return;
  await saveAs(session, 'Export Trace', choice.ending, async (path) => {
    const reader = new TraceReader();
    await readThrough(session, (slice) => feed(reader, slice));
    reader.settle();
    const { trace } = reader;
    if (trace.size === 0) throw new Error(warningsOf(trace)[0] ?? 'There are no spans to export.');
    const page = (name: string) => readFile(join(extension.fsPath, 'timeline', name), 'utf8');
    const chunks =
      choice.format === 'html'
        ? exportHtml(trace, {
            title: session.name,
            script: await page('timeline.js'),
            style: await page('timeline.css'),
          })
        : inBatches(exportData(trace, choice.format));
    await pipeline(chunks, createWriteStream(path, OWNER_ONLY));
    if (trace.isFull)
      void window.showWarningMessage('The export holds only the spans that fit in the timeline.');
  });
}

async function saveAs(
  session: Session,
  title: string,
  ending: string,
  write: (path: string) => Promise<void>,
) {
  const stem = session.name.replace(/\.chaintrace.*/, '').replace(/[^\p{L}\p{N}]+/gu, '-');
  const folder = workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir());
  const defaultUri = Uri.joinPath(folder, `${stem.toLowerCase() || 'trace'}.${ending}`);
  const target = await window.showSaveDialog({ title, defaultUri });
  if (!target) return;

  // Written aside first, so that a failure leaves an existing file whole, and any file system will do.
  const drafts = await mkdtemp(join(tmpdir(), 'chainscope-'));
  try {
    await window.withProgress({ location: ProgressLocation.Window, title }, async () => {
      await write(join(drafts, 'draft'));
      await workspace.fs.copy(Uri.file(join(drafts, 'draft')), target, { overwrite: true });
    });
  } finally {
    await removeFolder(drafts);
  }
  void window.showInformationMessage(withoutLinks(`Saved ${workspace.asRelativePath(target)}.`));
}
