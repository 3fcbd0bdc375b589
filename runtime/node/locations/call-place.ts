import type { SourceLocation } from '../../tracing/span.js';
import { isUsers } from './file-names.js';
import type { ScriptIndex } from './script-index.js';
import type { Script } from './script.js';
import { isPlainArgument, offsetOf, timesWritten } from './source-text.js';

/** Where a function is defined: in a script, counted from 0, and in the original source. */
export interface Definition {
  readonly script: Script;
  readonly line: number;
  readonly column: number;
  readonly location: SourceLocation;
}

/** A proof reads sources, which is worth it only for a step that keeps coming back. */
const SIGHTINGS_BEFORE_PROOF = 16;
/** Text that is written once may come again in a file that loads later, so it is checked at times. */
const UNIQUE_FOR_MS = 250;
const MOST_STEP_NAMES = 10_000;

interface Sighting {
  readonly location: SourceLocation;
  count: number;
  checkedAt: number;
  verdict: 'open' | 'inline' | 'unique' | 'ambiguous';
}

const textOf = (definition: object): string =>
  typeof definition === 'function' ? Function.prototype.toString.call(definition) : '';

/**
 * The steps seen at one call of a chain. An inline step is a new function on each call, and asking
 * the engine where it is costs many times more than the rest of its span. So it is known by its name
 * and text, but only once it is certain that no function written elsewhere can come with the same.
 */
export class CallPlace {
  private readonly sightings = new Map<string, Map<string, Sighting>>();

  constructor(
    private readonly scripts: ScriptIndex,
    private readonly script: Script,
    private readonly offset: number,
    private readonly now: () => number,
  ) {}

  recall(name: string, definition: object): SourceLocation | undefined {
    const sighting = this.sightings.get(name)?.get(textOf(definition));
    if (sighting?.verdict === 'inline') return sighting.location;
    if (sighting?.verdict !== 'unique') return undefined;
    return this.now() < sighting.checkedAt + UNIQUE_FOR_MS ? sighting.location : undefined;
  }

  learn(name: string, definition: object, found: Definition): void {
    // Names can be made up as the program runs.
    if (this.sightings.size === MOST_STEP_NAMES) this.sightings.clear();
    const text = textOf(definition);
    const byText = this.sightings.get(name) ?? new Map<string, Sighting>();
    const sighting = byText.get(text) ?? {
      location: found.location,
      count: 0,
      checkedAt: 0,
      verdict: 'open',
    };
    this.sightings.set(name, byText.set(text, sighting));

    sighting.checkedAt = this.now();
    if (sighting.location !== found.location) sighting.verdict = 'ambiguous';
    if (sighting.verdict !== 'open' || ++sighting.count < SIGHTINGS_BEFORE_PROOF) return;
    if (this.isWrittenInCall(text, found)) sighting.verdict = 'inline';
    else sighting.verdict = this.isWrittenOnce(text, found) ? 'unique' : 'ambiguous';
  }

  private isWrittenInCall(text: string, { script, line, column }: Definition): boolean {
    if (script !== this.script) return false;
    const source = this.scripts.sourceOf(script) ?? '';
    const { parsed } = script;
    const row = line - parsed.startLine;
    const offset = offsetOf(source, row, row === 0 ? column - parsed.startColumn : column);
    // The engine points at the parameters, and the text may begin before them.
    const start = source.lastIndexOf(text, offset);
    if (start <= this.offset || start + text.length <= offset) return false;
    return isPlainArgument(source.slice(this.offset, start));
  }

  private isWrittenOnce(text: string, found: Definition): boolean {
    const scripts = this.scripts.read((script) => script === found.script || isUsers(script.path));
    const times = (script: Script): number => timesWritten(script.source ?? '', text);
    return scripts.every((script) => times(script) === (script === found.script ? 1 : 0));
  }
}
