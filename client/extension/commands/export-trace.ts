import { createWriteStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ProgressLocation, QuickPickItemKind, window, type QuickPickItem, type Uri } from 'vscode';
import {
  exportHtml,
  exportTrace as exportData,
  holdsValues,
  inBatches,
  TraceReader,
  warningsOf,
  type DataFormat,
  type Trace,
} from '../../../trace/index.js';
import { feed } from '../sessions/reading.js';
import type { Session } from '../sessions/session.js';
import { readThrough } from '../sessions/tail.js';
import { OWNER_ONLY, saveAs, type FileKind } from './save-as.js';

const TITLE = 'Export Trace';

interface Format extends QuickPickItem, FileKind {
  format: DataFormat | 'html';
  dropsValues?: true;
}

const FORMATS: Format[] = [
  {
    format: 'html',
    label: 'HTML',
    description: 'this timeline, in one offline file',
    ending: 'html',
    opener: 'Open in Browser',
  },
  { format: 'json', label: 'JSON', description: 'a list of spans', ending: 'json', opener: 'Open' },
  {
    format: 'chrome',
    label: 'Chrome trace',
    description: 'for Perfetto and DevTools',
    ending: 'chrome.json',
    opener: 'Open',
  },
  {
    format: 'otlp',
    label: 'OTLP JSON',
    description: 'for OpenTelemetry back ends',
    ending: 'otlp.json',
    opener: 'Open in Timeline',
  },
];

/** Asks for a format, and whether the values go with it, and writes the session so. */
export async function exportTrace(session: Session, extension: Uri): Promise<void> {
  const progress = { location: ProgressLocation.Window, title: TITLE };
  const whole = await window.withProgress(progress, () => read(session));
  const choice = await chooseFormat(whole);
  if (!choice) return;
  const trace = choice.dropsValues ? whole.withoutValues() : whole;
  await saveAs(session, TITLE, choice, async (path) => {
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

async function read(session: Session): Promise<Trace> {
  const reader = new TraceReader();
  await readThrough(session, (slice) => feed(reader, slice));
  reader.settle();
  const { trace } = reader;
  if (trace.size === 0) throw new Error(warningsOf(trace)[0] ?? 'There are no spans to export.');
  return trace;
}

async function chooseFormat(trace: Trace): Promise<Format | undefined> {
  const revealing = FORMATS.filter(({ format }) => holdsValues(trace, format));
  if (revealing.length === 0)
    return window.showQuickPick(FORMATS, { title: TITLE, placeHolder: 'Format' });
  const safe = FORMATS.map((format): Format =>
    revealing.includes(format)
      ? { ...format, label: `${format.label} without values`, dropsValues: true }
      : format,
  );
  const heading = (label: string): QuickPickItem => ({ label, kind: QuickPickItemKind.Separator });
  const items = [heading('with your data'), ...revealing, heading('without it'), ...safe];
  const placeHolder = "This trace holds values of your program's data. Export them too?";
  return (await window.showQuickPick(items, { title: TITLE, placeHolder })) as Format | undefined;
}
