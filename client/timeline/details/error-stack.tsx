import { stackFrames, type SpanError } from '../../../trace/index.js';
import type { SessionSpan } from '../state/sessions.js';
import { SourceLink } from './source-link.js';

/** What stands before the file in a frame, which is the function's name if it has one. */
const CALLER = /^\s*at [^(]*(?=\()|^\s*at (async )?|^[^@]*@/;

/** What a step threw, and its stack with a link in each frame that names a file. */
export function ErrorStack({ step, error }: { step: SessionSpan; error: SpanError }) {
  const { name, message, stack = '' } = error;
  const headline = message ? `${name}: ${message}` : name;
  // V8 begins a stack with the message, which is shown already.
  const frames = stackFrames(stack.startsWith(headline) ? stack.slice(headline.length) : stack);
  return (
    <div class="error-stack" role="group" aria-label="Error">
      <p>{headline}</p>
      <ol>
        {frames.map(({ text, location }) =>
          location ? (
            <li>
              {CALLER.exec(text)?.[0].trimStart()}
              <SourceLink step={step} place={location} />
            </li>
          ) : (
            text.trim() && <li class="muted">{text.trim()}</li>
          ),
        )}
      </ol>
    </div>
  );
}
