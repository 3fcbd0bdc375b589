import type { Place } from '../../messages.js';
import { inEditor } from '../host/host.js';
import { openSource } from '../state/editor.js';
import type { SessionSpan } from '../state/sessions.js';

/** A file's name and line. It opens the place where there is an editor to open it in. */
export function SourceLink({ step, place }: { step: SessionSpan; place: Place }) {
  const name = place.file.split(/[\\/]/).at(-1);
  // Where room is short the name is cut, and never the line.
  const text = (
    <>
      <span class="clipped">{name}</span>:{place.line}
    </>
  );
  const title = `${place.file}:${place.line}:${place.column}`;
  if (!inEditor)
    return (
      <span class="source" title={title}>
        {text}
      </span>
    );
  return (
    <button
      type="button"
      class="link source"
      aria-label={`${name}:${place.line}`}
      title={title}
      onClick={() => openSource(step, true, place)}
    >
      {text}
    </button>
  );
}
