// What the command, the extension and the timeline know of traces.
export type { HeaderRecord, PauseRecord, TraceRecord } from '../runtime/tracing/trace-format.js';
export type { Outcome, Preview, SourceLocation, SpanError } from '../runtime/tracing/span.js';
export { belongsToTrace, byFileName, TELLING_BYTES } from './reading/folder.js';
export { TraceReader } from './reading/trace-reader.js';
export type { TraceProcess } from './store/process.js';
export type { Trace } from './store/trace.js';
export { isChain, isFailure, NONE, type SpanKind } from './store/vocabulary.js';
export { warningsOf } from './warnings.js';
export {
  counted,
  formatCount,
  formatDuration,
  outcomeWord,
  processLabel,
  serviceEntered,
} from './wording.js';

export { compare, Comparison, type StepComparison } from './analysis/comparison.js';
export { isMiddlewareList } from './analysis/culprit.js';
export { criticalPath, type CriticalPath } from './analysis/critical-path.js';
export { dataChanges, type Change } from './analysis/data-changes.js';
export { locationFigures } from './analysis/location-figures.js';
export { phaseStrip, type PhaseEntry } from './analysis/phase-strip.js';
export {
  failedFirst,
  isNextStep,
  isRequest,
  otherStops,
  placeToLook,
  rootCause,
} from './analysis/root-cause.js';
export { groupName } from './analysis/request-groups.js';
export { Search, type Match } from './analysis/search.js';
export { explainPause, explainRun } from './analysis/run-story.js';
export { runSummary, runTitle } from './analysis/run-summary.js';
export { runningSpans, stackOf } from './analysis/running.js';
export type { Explanation, SentencePart } from './analysis/sentence.js';
export { stackFrames } from './analysis/stack-frames.js';
export {
  describeOutcomes,
  Statistics,
  stepLabel,
  stepStatistics,
  tellingPlace,
  type Figure,
  type StepStatistics,
} from './analysis/statistics.js';
export { pausedTime, selfTime, totalTime } from './analysis/time.js';
export { isFailed, runCounts, verdictOf, type Verdict } from './analysis/verdict.js';
export { whyStopped } from './analysis/why-stopped.js';

export { inBatches } from './export/batches.js';
export { writeChaintrace } from './export/chaintrace.js';
export { exportTrace, holdsValues, type DataFormat } from './export/formats.js';
export { exportHtml } from './export/html.js';
export { inStartOrder } from './export/order.js';
