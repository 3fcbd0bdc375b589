import type { SourceLocation } from '../../runtime/tracing/span.js';
import type { Trace } from '../store/trace.js';
import { NONE } from '../store/vocabulary.js';
import { percentile, totalTime } from './time.js';
import { chainVerdicts, isFailed } from './verdict.js';

/** How one place in the source did. */
export interface LocationFigures {
  location: SourceLocation;
  /** Of the chains called there. `failed` goes by their verdicts. `p95` covers those that have ended, without pauses. */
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
  }));
  const verdictOn = chainVerdicts(trace);
  const later = (span: number, other = span) =>
    spans.start[span] >= spans.start[other] ? span : other;

  for (let span = 0; span < trace.size; span++) {
    if (spans.location[span] === NONE || include?.(span) === false) continue;
    const { figures, times } = places[spans.location[span]];
    if (trace.chain(span) !== span) {
      figures.latestStep = later(span, figures.latestStep);
      continue;
    }
    const chain = (figures.chain ??= { runs: 0, failed: 0, p95: 0, latest: span });
    chain.runs++;
    chain.latest = later(span, chain.latest);
    if (isFailed(verdictOn(span))) chain.failed++;
    if (trace.isFinished(span)) times.push(totalTime(trace, span));
  }

  return places.flatMap(({ figures, times }) => {
    if (figures.chain) figures.chain.p95 = percentile(Float64Array.from(times).sort(), 0.95);
    return figures.chain || figures.latestStep !== undefined ? [figures] : [];
  });
}
