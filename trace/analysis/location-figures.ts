import type { SourceLocation } from '../../runtime/tracing/span.js';
import type { Trace } from '../store/trace.js';
import { NONE } from '../store/vocabulary.js';
import { percentile, totalTime } from './time.js';
import { chainVerdicts, isFailed } from './verdict.js';

/** How one place in the source did. */
export interface LocationFigures {
  location: SourceLocation;
  /**
   * Of the chains called there, or the requests that a framework's step defined there ran in.
   * `failed` goes by their verdicts. `p95` covers those that have ended, without pauses.
   */
  chain?: { runs: number; failed: number; p95: number; latest: number };
  /** The last span of the step defined there. */
  latestStep?: number;
}

/** The figures of every place that a span points to, over the spans that `include` takes. */
export function locationFigures(
  trace: Trace,
  include?: (span: number) => boolean,
): LocationFigures[] {
  const { spans, locations } = trace.store;
  const places = locations.values.map((location) => ({
    figures: { location } as LocationFigures,
    times: [] as number[],
    requests: new Set<number>(),
  }));
  const verdictOn = chainVerdicts(trace);
  const later = (span: number, other = span) =>
    spans.start[span] >= spans.start[other] ? span : other;

  for (let span = 0; span < trace.size; span++) {
    if (spans.location[span] === NONE || include?.(span) === false) continue;
    const { figures, times, requests } = places[spans.location[span]];
    const run = trace.chain(span);
    if (run !== span) {
      figures.latestStep = later(span, figures.latestStep);
      // A request is called from no line, so its figures stand at the steps of its framework.
      const isOfRequest = run !== NONE && trace.kind(run) === 'request';
      const hasRun = trace.kind(span) !== 'external' && trace.outcome(span) !== 'skipped';
      if (!isOfRequest || !hasRun || requests.has(run)) continue;
      requests.add(run);
    }
    const chain = (figures.chain ??= { runs: 0, failed: 0, p95: 0, latest: span });
    chain.runs++;
    chain.latest = later(span, chain.latest);
    if (isFailed(verdictOn(run))) chain.failed++;
    if (trace.isFinished(run)) times.push(totalTime(trace, run));
  }

  return places.flatMap(({ figures, times }) => {
    if (figures.chain) figures.chain.p95 = percentile(Float64Array.from(times).sort(), 0.95);
    return figures.chain || figures.latestStep !== undefined ? [figures] : [];
  });
}
