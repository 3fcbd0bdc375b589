import {
  isMiddlewareList,
  isNextStep,
  isRequest,
  NONE,
  type Preview,
  type Trace,
} from '../../../trace/index.js';
import { DataChange, DataTrees } from './data-trees.js';

/** Whether a span takes a request and gives back an answer, so that the two are not to be compared. */
function answers(trace: Trace, span: number) {
  const chain = trace.chain(span);
  return chain !== NONE && isMiddlewareList(trace, chain);
}

/** What a middleware handed to `next`, the first time that it called it. */
function passedOn(trace: Trace, span: number) {
  if (trace.kind(span) !== 'middleware') return undefined;
  const next = trace.children(span).find((child) => isNextStep(trace, child));
  return next === undefined ? undefined : trace.input(next);
}

/** An imported request has another tracer's attributes in place of a preview. */
const areAttributes = (input: Preview | undefined) =>
  typeof input === 'object' && input !== null && 'span.kind' in input;

/** The data that a span took and gave. */
export function Values({ trace, span }: { trace: Trace; span: number }) {
  const [input, output] = [trace.input(span), trace.output(span)];
  const kind = trace.kind(span);
  if (input === undefined && output === undefined) {
    if (kind === 'phase' || kind === 'external' || trace.outcome(span) === 'skipped') return null;
    return (
      <p class="muted">
        No values were recorded. <code>CHAINSCOPE_VALUES=1</code> records them.
      </p>
    );
  }
  if (kind === 'external' || (isRequest(trace, span) && areAttributes(input))) {
    return <DataTrees values={{ Attributes: input, Output: output }} />;
  }
  if (isRequest(trace, span)) return <DataTrees values={{ Request: input, Response: output }} />;

  const handed = passedOn(trace, span);
  const returned = answers(trace, span) ? output : undefined;
  if (input !== undefined && handed !== undefined) {
    return (
      <>
        <DataChange before={input} after={handed} afterTitle="Passed on" />
        <DataTrees values={{ Returned: returned }} />
      </>
    );
  }
  if (answers(trace, span)) return <DataTrees values={{ Input: input, Returned: returned }} />;
  if (input === undefined || output === undefined)
    return <DataTrees values={{ Input: input, Output: output }} />;
  return <DataChange before={input} after={output} afterTitle="Output" />;
}
