import type { Trace } from '../store/trace.js';
import { processLabel } from '../wording.js';
import { jsonArray } from './batches.js';
import { earliestOrigin, inStartOrder, rootsByProcess, spansUnder } from './order.js';
import { Tracks } from './tracks.js';

const NS_PER_US = 1000;

/** The Trace Event Format, which Perfetto and Chrome's Performance panel open. */
export function* toChrome(trace: Trace): Generator<string> {
  yield '{"traceEvents":';
  yield* jsonArray(eventsOf(trace));
  yield ',"displayTimeUnit":"ms"}\n';
}

function* eventsOf(trace: Trace): Generator<object> {
  const origin = earliestOrigin(trace);
  // Workers share a pid, and two machines may too, so processes are numbered afresh.
  for (const [index, { process, roots }] of rootsByProcess(trace).entries()) {
    const pid = index + 1;
    const naming = (name: string, tid: number, label: string) =>
      ({ ph: 'M', cat: '__metadata', name, pid, tid, ts: 0, args: { name: label } }) as const;
    yield naming('process_name', 0, processLabel(process));

    const tracks = new Tracks(trace);
    let trackCount = 0;
    for (const span of inStartOrder(trace, spansUnder(trace, roots))) {
      const tid = tracks.place(span) + 1;
      if (tid > trackCount) yield naming('thread_name', tid, `Track ${(trackCount = tid)}`);
      yield {
        ph: 'X',
        cat: trace.kind(span),
        name: trace.name(span),
        pid,
        tid,
        ts: (trace.store.spans.start[span] - origin) / NS_PER_US,
        dur: Math.round(trace.duration(span) * 1e6) / NS_PER_US,
        args: detailsOf(trace, span),
      };
    }
  }
}

function detailsOf(trace: Trace, span: number): object {
  const location = trace.location(span);
  return {
    label: trace.label(span),
    route: trace.route(span),
    service: trace.store.guests.get(span)?.title,
    outcome: trace.outcome(span),
    status: trace.status(span),
    attempt: trace.attempt(span) > 1 ? trace.attempt(span) : undefined,
    reason: trace.reason(span),
    error: trace.error(span),
    location: location && `${location.file}:${location.line}:${location.column}`,
    input: trace.input(span),
    output: trace.output(span),
  };
}
