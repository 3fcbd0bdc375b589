import { debug, Disposable, EventEmitter, Location, SourceBreakpoint } from 'vscode';
import type { Place } from '../../messages.js';
import { chooseSource, positionOf } from '../sources/open-source.js';

const samePlace = (a: Place, b: Place) =>
  a.file === b.file && a.line === b.line && a.column === b.column;

/** "Break on this step": ordinary breakpoints, which the user can also edit or remove as usual. */
export class StepBreakpoints {
  readonly #places = new Map<string, Place>();
  readonly #changed = new EventEmitter<void>();
  readonly onDidChange = this.#changed.event;
  readonly #disposable = Disposable.from(
    this.#changed,
    debug.onDidChangeBreakpoints(({ removed }) => {
      for (const { id } of removed) if (this.#places.delete(id)) this.#changed.fire();
    }),
  );

  get places(): Place[] {
    return [...this.#places.values()];
  }

  async toggle(place: Place, cwd: string | undefined): Promise<void> {
    const existing = debug.breakpoints.filter(({ id }) => {
      const other = this.#places.get(id);
      return other && samePlace(other, place);
    });
    if (existing.length > 0) return debug.removeBreakpoints(existing);

    const uri = await chooseSource(place, cwd);
    if (!uri) return;
    // With the column, it binds to the step's first statement, even if the step is an inline arrow.
    const breakpoint = new SourceBreakpoint(new Location(uri, positionOf(place)));
    this.#places.set(breakpoint.id, place);
    debug.addBreakpoints([breakpoint]);
    this.#changed.fire();
  }

  dispose(): void {
    this.#disposable.dispose();
  }
}
