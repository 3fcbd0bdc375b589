import type { Consumer, Note, RequestName, StartedSpan } from '../../tracing/consumer.js';
import type { Hub } from '../../tracing/hub.js';
import { SpanEncoder } from '../../tracing/consumers/span-encoder.js';
import type { Ending } from '../../tracing/tracer.js';
import { watchRequests } from '../http/requests.js';
import { readFilter, readMaxSize, readSample } from '../platform/environment.js';
import { isInspectorOpen } from '../platform/inspector-state.js';
import { pauseIfAsked } from './pause-on-failure.js';
import { TraceFile } from './trace-file.js';

/** No run starts in the last part of a file's room, so that those under way can end whole. */
const RESERVED_SHARE = 0.1;
const MOST_RESERVED = 4e6;

/** Writes the runs that start while `isWanted` to a new file in `folder`. */
export function traceToFolder(hub: Hub, folder: string, isWanted: () => boolean): void {
  const { about } = hub.platform;
  const file = new TraceFile(folder, about, () => {
    leave();
    stopWatching();
  });
  const encoder = new SpanEncoder(hub.platform, file, {
    sample: readSample(),
    filter: readFilter(),
  });
  const leave = hub.join(new FileConsumer(file, encoder, isWanted));
  const stopWatching = watchRequests(hub);
  process.on('exit', () => {
    encoder.tellDropped();
    file.stopBuffering();
  });
}

/** Decides what goes into a file that has a size cap, and when it must reach the disk. */
class FileConsumer implements Consumer {
  readonly takesRequests = true;
  private readonly cap = readMaxSize();
  private readonly capForRuns = this.cap - Math.min(this.cap * RESERVED_SHARE, MOST_RESERVED);
  /** The first span that did not fit. Ids rise, so no later one was written either. */
  private firstCut = Infinity;
  private readonly runsCut = new Set<number>();
  private isDebugged = false;

  constructor(
    private readonly file: TraceFile,
    private readonly encoder: SpanEncoder,
    private readonly isWanted: () => boolean,
  ) {}

  accepts(name: string, request?: RequestName): boolean {
    if (!this.isWanted()) return false;
    if (this.file.size < this.capForRuns) return this.encoder.accepts(name, request);
    this.encoder.drop('size', request);
    return false;
  }

  start(span: StartedSpan, parent: StartedSpan | undefined, input: unknown): void {
    if (this.file.size >= this.cap) return this.cut(span);
    // A debugger may have come since the last run, or while this one waited.
    if (!parent || this.file.isFlushed) this.isDebugged = isInspectorOpen();
    this.encoder.start(span, parent, input);
    // At a breakpoint the event loop is frozen, and Stop kills the process.
    if (this.isDebugged) this.file.flush();
  }

  note(span: StartedSpan, note: Note): void {
    if (span.id >= this.firstCut || this.file.size >= this.cap) return;
    this.encoder.note(span, note);
    if (this.isDebugged) this.file.flush();
  }

  end(span: StartedSpan, output: unknown, ending: Ending | undefined): void {
    if (span.id >= this.firstCut) return;
    this.encoder.end(span, output, ending);
    // A worker that is terminated gets no `exit` event.
    if (this.isDebugged || (this.file.isWorkers && span.id === span.root)) this.file.flush();
    if (this.isDebugged && ending) pauseIfAsked(this.file.folder, span, output, ending);
  }

  private cut({ id, root }: StartedSpan): void {
    this.firstCut = Math.min(this.firstCut, id);
    if (this.runsCut.has(root)) return;
    this.runsCut.add(root);
    this.encoder.drop('size');
  }
}
