import { stackFrames, type SpanError } from '../../../trace/index.js';
import type { SessionSpan } from '../state/sessions.js';
import { SourceLink } from './source-link.js';

/** What stands before the file in a frame, which is the function's name if it has one. */
const CALLER = /^\s*at [^(]*(?=\()|^\s*at (async )?|^[^@]*@/;

interface ErrorProps {
  step: SessionSpan;
  error: SpanError;
}

function Frames({ step, error: { name, message, stack = '' } }: ErrorProps) {
  // V8 begins a stack with the message, which is shown already.
  const at = /^\s*at /.test(stack) || !message ? -1 : stack.indexOf(`: ${message}`);
  const rest = at < 0 ? stack : stack.slice(at + message.length + 2);
  return (
    <ol>
      {stackFrames(rest).map(({ text, location }) =>
        location ? (
          <li>
            {CALLER.exec(text)?.[0].trimStart()}
            <SourceLink step={step} place={location} />
          </li>
        ) : (
          text.trim() &&
          text !== name && (
            <li class="muted clipped" title={text.trim()}>
              {text.trim()}
            </li>
          )
        ),
      )}
    </ol>
  );
}

/** The reader bounds how deep causes go. */
function Thrown({ step, error, lead }: ErrorProps & { lead?: string }) {
  const { name, message, code, cause, errors = [] } = error;
  return (
    <>
      <p>
        {lead && <span class="muted">{lead} </span>}
        {message ? `${name}: ${message}` : name} {code && <span class="badge">{code}</span>}
      </p>
      <Frames step={step} error={error} />
      {errors.map((one, at) => (
        <div class="inner-error">
          <Thrown step={step} error={one} lead={`${at + 1}.`} />
        </div>
      ))}
      {cause && <Thrown step={step} error={cause} lead="Caused by" />}
    </>
  );
}

/** What a step threw and what caused that, with a link in each frame that names a file. */
export function ErrorStack({ step, error }: ErrorProps) {
  return (
    <div class="error-stack" role="group" aria-label="Error">
      <Thrown step={step} error={error} />
    </div>
  );
}
