import type { SentencePart } from '../../../trace/index.js';
import { openSource } from '../state/editor.js';
import { selectSpan, type ShownRun } from '../state/selection.js';

/** A sentence whose names select the steps that they name, and show their source. */
export function Sentence({ run: { session }, parts }: { run: ShownRun; parts: SentencePart[] }) {
  function show(span: number) {
    selectSpan(session, span);
    openSource({ session, span }, false);
  }
  return (
    <>
      {parts.map(({ text, code, span }) => {
        if (span === undefined) return code ? <code>{text}</code> : text;
        return (
          <button type="button" class="link" onClick={() => show(span)}>
            <code>{text}</code>
          </button>
        );
      })}
    </>
  );
}
