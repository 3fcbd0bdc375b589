import {
  counted,
  explainRun,
  isRequest,
  NONE,
  otherStops,
  stackFrames,
  whyStopped,
  type Explanation,
  type Trace,
} from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { printable, wrapped } from '../terminal/text.js';
import { hasTrouble } from './runs.js';
import { placeOf, terminalWidth } from './style.js';

const INDENT = '  ';
const MOST_OTHERS = 2;
const MOST_FRAMES = 5;

/** Why a run, and other chains inside it, stopped early or ended badly, and where in the source. */
export function* explanationLines(trace: Trace, root: number): Generator<string> {
  const hasStopped = !isRequest(trace, root) && trace.reason(root) !== undefined;
  const story = hasStopped || hasTrouble(trace, root) ? explainRun(trace, root) : undefined;
  if (story) yield* linesOf(trace, root, story);
  const others = otherStops(trace, root, story?.culprit ?? NONE);
  for (const chain of others.slice(0, MOST_OTHERS))
    yield* linesOf(trace, chain, whyStopped(trace, chain));
  const untold = others.length - MOST_OTHERS;
  if (untold > 0)
    yield colours.dim(`${INDENT}… and ${counted(untold, 'more chain')} that stopped.`);
}

function* linesOf(trace: Trace, chain: number, { parts, culprit }: Explanation): Generator<string> {
  const words = parts.map(({ text, code }) => (code ? asCode(printable(text)) : printable(text)));
  const width = terminalWidth();
  const sentence = words.join('');
  const lines = width === undefined ? [sentence] : wrapped(sentence, width - INDENT.length);
  for (const line of lines) yield INDENT + line;
  for (const place of placesOf(trace, culprit === NONE ? chain : culprit)) {
    yield colours.dim(`${INDENT}  at ${place}`);
  }
}

const asCode = (text: string): string =>
  colours.isColorSupported ? colours.bold(text) : `\`${text}\``;

/** Where the error came from, if there was one, or else where the step is defined. */
function placesOf(trace: Trace, span: number): string[] {
  const frames = stackFrames(trace.error(span)?.stack ?? '').flatMap(({ location }) =>
    location ? [location] : [],
  );
  const defined = trace.location(span);
  return (frames.length === 0 && defined ? [defined] : frames).slice(0, MOST_FRAMES).map(placeOf);
}
