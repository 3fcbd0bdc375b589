import type { RecordOutput } from './span-encoder.js';
import type { EndRecord, FileRecord, StartRecord } from '../trace-format.js';
import type { SourceLocation, Span } from '../span.js';

const NS_PER_MS = 1e6;

/** Gathers records into spans. */
export class SpanList implements RecordOutput {
  private spans: Span[] | undefined = [];
  private readonly open = new Map<number, { span: Span; ns: number }>();
  private readonly locations = new Map<number, SourceLocation>();

  write(record: FileRecord): void {
    const noted = 'note' in record && this.open.get(record.note);
    if (noted && record.label !== undefined) noted.span.label = record.label;
    if (!('location' in record)) return;
    const { location, ...place } = record;
    this.locations.set(location, place);
  }

  writeStart({ start, parent, kind, name, ns, loc, attempt = 1, input }: StartRecord): void {
    if (!this.spans) return;
    const span: Span = {
      id: String(start),
      parent: parent === undefined ? null : String(parent),
      kind,
      name,
      start: ns / NS_PER_MS,
      duration: null,
      outcome: 'unfinished',
      attempt,
    };
    if (loc !== undefined) span.location = this.locations.get(loc);
    if (input !== undefined) span.input = input;
    this.spans.push(span);
    this.open.set(start, { span, ns });
  }

  writeEnd({ end, ns, outcome = 'ok', status, error, reason, output }: EndRecord): void {
    const opened = this.open.get(end);
    if (!opened) return;
    this.open.delete(end);
    const { span } = opened;
    span.duration = (ns - opened.ns) / NS_PER_MS;
    span.outcome = outcome;
    if (status !== undefined) span.status = status;
    if (error) span.error = error;
    if (reason !== undefined) span.reason = reason;
    if (output !== undefined) span.output = output;
  }

  /** The spans so far. Work that goes on afterwards no longer changes them. */
  finish(): Span[] {
    const { spans = [] } = this;
    this.spans = undefined;
    this.open.clear();
    // A request is reported after it began, and the clock of a run may lag.
    return spans.sort((one, other) => one.start - other.start);
  }
}
