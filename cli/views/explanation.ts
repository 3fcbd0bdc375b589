import { counted, NONE, stackFrames, whyStopped, type Trace } from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { printable, wrapped } from '../terminal/text.js';
import { notableChains } from './runs.js';
import { placeOf, terminalWidth } from './style.js';

const INDENT = '  ';
const MOST_CHAINS = 3;
const MOST_FRAMES = 5;

/** Why a run, or chains inside it, stopped early or ended badly, and where in the source. */
export function* explanationLines(trace: Trace, root: number): Generator<string> {
  const isFine = (chain: number) => Number(trace.outcome(chain) === 'ok');
  const chains = [...notableChains(trace, root)].sort((a, b) => isFine(a) - isFine(b));
  for (const chain of chains.slice(0, MOST_CHAINS)) {
    const { parts, culprit } = whyStopped(trace, chain);
    const words = parts.map(({ text, code }) => (code ? asCode(printable(text)) : printable(text)));
    const width = terminalWidth();
    const sentence = words.join('');
    const lines = width === undefined ? [sentence] : wrapped(sentence, width - INDENT.length);
    for (const line of lines) yield INDENT + line;
    for (const place of placesOf(trace, culprit === NONE ? chain : culprit)) {
      yield colours.dim(`${INDENT}  at ${place}`);
    }
  }
  const untold = chains.length - MOST_CHAINS;
  if (untold > 0)
    yield colours.dim(`${INDENT}… and ${counted(untold, 'more chain')} that stopped.`);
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
