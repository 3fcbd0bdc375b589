import type { Consumer, Note, RequestName, StartedSpan } from '../../tracing/consumer.js';
import { createSelection, type Selection } from '../../tracing/consumers/selection.js';
import type { Hub } from '../../tracing/hub.js';
import type { Platform } from '../../tracing/platform.js';
import type { Ending } from '../../tracing/tracer.js';
import { watchRequests } from '../http/requests.js';
import { realProcess } from '../platform/builtins.js';
import { isUnderTestRunner, type FileSettings } from '../platform/environment.js';
import { isInspectorOpen } from '../platform/inspector-state.js';
import { warn } from '../platform/warn.js';
import { Parts } from './parts.js';

/** Writes the runs of `hub` to new files in `folder`. Other hubs may join the consumer that it gives. */
export function traceToFolder(
  hub: Hub,
  folder: string,
  settings: FileSettings,
  needsInspector: boolean,
): Consumer {
  let isBroken = false;
  const parts = new Parts(folder, hub.platform, settings, ({ message }) => {
    if (isBroken) return;
    isBroken = true;
    warn(`cannot write a trace to ${folder} (${message}). The program goes on without it.`);
    leave();
    stopWatching();
  });
  const isWanted = (): boolean => !isBroken && (!needsInspector || isInspectorOpen());
  const consumer = new FileConsumer(folder, parts, hub.platform, settings, isWanted);
  const leave = hub.join(consumer);
  const stopWatching = watchRequests(hub);
  realProcess().on('exit', () => parts.stopBuffering());
  return consumer;
}

/** Decides which runs go into the files, and when they must reach the disk. */
class FileConsumer implements Consumer {
  readonly takesRequests = true;
  private readonly select: Selection;
  /** A worker that is terminated gets no `exit` event, nor does a test runner's process that is killed. */
  private readonly flushesEachRun: boolean;
  private isDebugged = false;
  private hasMetCap = false;

  constructor(
    private readonly folder: string,
    private readonly parts: Parts,
    { about }: Platform,
    private readonly settings: FileSettings,
    private readonly isWanted: () => boolean,
  ) {
    this.select = createSelection(settings.filter, settings.sample, about.origin);
    this.flushesEachRun = about.thread !== undefined || isUnderTestRunner();
  }

  accepts(name: string, request?: RequestName): boolean {
    if (!this.isWanted()) return false;
    const cause = this.parts.prepareForRun() ? this.select(name, request) : 'size';
    const { encoder } = this.parts.current;
    if (!cause) return encoder.accepts(name, request);
    if (cause === 'size') this.warnOfCap();
    encoder.drop(cause, request);
    return false;
  }

  start(span: StartedSpan, parent: StartedSpan | undefined, input: unknown): void {
    this.parts.makeRoom();
    const part = this.parts.of(span);
    if (!part) return;
    const { file } = part;
    if (file.fate === 'lost') {
      warn(`a trace file in ${this.folder} was deleted or emptied. Runs under way are lost.`);
    }
    // A debugger may have come since the last run, or while this one waited.
    if (!parent || file.isFlushed) this.isDebugged = isInspectorOpen();
    if (!part.start(span, parent, input)) this.warnOfCap();
    // At a breakpoint the event loop is frozen, and Stop kills the process.
    if (this.isDebugged) file.flush();
  }

  note(span: StartedSpan, note: Note): void {
    const part = this.parts.of(span);
    part?.note(span, note);
    if (this.isDebugged) part?.file.flush();
  }

  end(span: StartedSpan, output: unknown, ending: Ending | undefined): void {
    const part = this.parts.of(span);
    if (!part) return;
    part.end(span, output, ending);
    if (this.isDebugged || (this.flushesEachRun && span.id === span.root)) part.file.flush();
  }

  private warnOfCap(): void {
    if (this.hasMetCap) return;
    this.hasMetCap = true;
    const cap = `the size cap of ${sizeText(this.settings.maxSize)}`;
    warn(
      this.settings.keepsNewest
        ? `one run has outgrown ${cap}, and is cut short. Raise CHAINSCOPE_MAX_SIZE.`
        : `the trace in ${this.folder} has reached ${cap}, so new runs are left out. ` +
            'Raise CHAINSCOPE_MAX_SIZE, or set CHAINSCOPE_KEEP=newest to drop the oldest instead.',
    );
  }
}

function sizeText(bytes: number): string {
  const power = Math.max(0, Math.min(Math.floor(Math.log10(bytes) / 3), 3));
  return `${Number((bytes / 1000 ** power).toFixed(2))} ${['bytes', 'kB', 'MB', 'GB'][power]}`;
}
