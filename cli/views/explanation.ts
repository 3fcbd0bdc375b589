import { NONE, stackFrames, whyStopped, type Trace } from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { printable } from '../terminal/text.js';
import { troubledChains } from './runs.js';
import { placeOf } from './style.js';

const MOST_CHAINS = 3;
const MOST_FRAMES = 5;

/** Why a run, or chains inside it, stopped early or ended badly, and where in the source. */
export function* explanationLines(trace: Trace, root: number): Generator<string> {
  const chains = troubledChains(trace, root, MOST_CHAINS);
  if (chains[0] !== root && trace.reason(root) !== undefined) chains.unshift(root);
  for (const chain of chains) {
    const { parts, culprit } = whyStopped(trace, chain);
    const words = parts.map(({ text, code }) => (code ? asCode(printable(text)) : printable(text)));
    yield `  ${words.join('')}`;
    for (const place of placesOf(trace, culprit === NONE ? chain : culprit)) {
      yield colours.dim(`    at ${place}`);
    }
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
