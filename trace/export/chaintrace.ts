import type {
  DroppedRecord,
  EndRecord,
  FileRecord,
  FileStartRecord,
  HeaderRecord,
  NoteRecord,
} from '../../runtime/tracing/trace-format.js';
import { FORMAT_VERSION } from '../reading/record-sink.js';
import type { ProcessEntry, Service } from '../store/process.js';
import { NS_PER_MS } from '../store/store.js';
import type { Trace } from '../store/trace.js';
import { NONE } from '../store/vocabulary.js';
import { inBatches } from './batches.js';
import { rootsByProcess, spansUnder } from './order.js';

/** Ids start at 1, so a span that names this one stays without its parent. */
const MISSING_PARENT = 0;

/** A whole trace, or the runs with these roots, as one file with a header for each process. */
export function writeChaintrace(trace: Trace, roots?: readonly number[]): Iterable<string> {
  return inBatches(linesOf(recordsOf(trace, roots)), '\n');
}

function* linesOf(records: Iterable<FileRecord>): Generator<string> {
  for (const record of records) yield JSON.stringify(record);
}

function* recordsOf(trace: Trace, chosen: readonly number[] | undefined): Generator<FileRecord> {
  const groups = rootsByProcess(trace, chosen);
  if (groups.length === 0) yield headerOf({ origin: trace.origin });
  for (const { process, roots } of groups) {
    yield headerOf(process);
    yield* spanRecords(trace, process, Int32Array.from(spansUnder(trace, roots)).sort());
  }
  const offset = groups.at(-1)?.process.offset ?? 0;
  const ns = (time: number) => Math.round(time * NS_PER_MS - offset);
  for (const { start, end, pid } of trace.store.pauses.all) {
    yield { pause: ns(start), resume: ns(end), pid };
  }
  if (chosen) return;
  for (const [cause, dropped] of trace.store.dropped) yield { dropped, cause } as DroppedRecord;
}

function headerOf(about: Omit<HeaderRecord, 'format' | 'version'>): HeaderRecord {
  const { origin, pid, thread, title, cwd } = about;
  return { format: 'chaintrace', version: FORMAT_VERSION, origin, pid, thread, title, cwd };
}

function* spanRecords(trace: Trace, { offset }: ProcessEntry, all: Int32Array) {
  const { spans } = trace.store;
  const located = new Set([NONE]);
  const open: number[] = [];
  const hasEnded = (span: number, next: number) =>
    spans.end[span] < spans.start[next] && trace.stoppedBy(span) < next;

  for (const span of all) {
    while (open.length > 0 && hasEnded(open.at(-1)!, span)) yield endOf(trace, open.pop()!, offset);
    const location = spans.location[span];
    if (!located.has(location)) yield { location: location + 1, ...trace.location(span)! };
    located.add(location);
    yield startOf(trace, span, offset);
    yield* notesOn(trace, span);
    if (trace.isFinished(span)) open.push(span);
  }
  for (const span of open.reverse()) yield endOf(trace, span, offset);
}

function startOf(trace: Trace, span: number, offset: number): FileStartRecord {
  const { start, location } = trace.store.spans;
  const missing = trace.isOrphan(span) ? MISSING_PARENT : undefined;
  return {
    start: trace.recordId(span),
    parent: idOf(trace, trace.parent(span)) ?? missing,
    kind: trace.kind(span),
    name: trace.name(span),
    ns: start[span] - offset,
    loc: location[span] === NONE ? undefined : location[span] + 1,
    attempt: trace.attempt(span) > 1 ? trace.attempt(span) : undefined,
    delay: trace.delay(span) || undefined,
    input: trace.input(span),
  };
}

function notesOn(trace: Trace, span: number): (NoteRecord & { service?: Service })[] {
  const [label, route, guest] = [
    trace.label(span),
    trace.route(span),
    trace.store.guests.get(span),
  ];
  if ((label ?? route ?? guest) === undefined) return [];
  const service = guest && { title: guest.title, pid: guest.pid, cwd: guest.cwd };
  return [{ note: trace.recordId(span), label, route, service }];
}

function endOf(trace: Trace, span: number, offset: number): EndRecord {
  const outcome = trace.outcome(span);
  return {
    end: trace.recordId(span),
    ns: trace.store.spans.end[span] - offset,
    outcome: outcome === 'ok' || outcome === 'unfinished' ? undefined : outcome,
    status: trace.status(span),
    error: trace.error(span),
    reason: trace.reason(span),
    stoppedBy: idOf(trace, trace.stoppedBy(span)),
    policy: trace.policy(span),
    output: trace.output(span),
  };
}

const idOf = (trace: Trace, span: number) => (span === NONE ? undefined : trace.recordId(span));
