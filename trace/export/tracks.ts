import type { Trace } from '../store/trace.js';
import { NONE } from '../store/vocabulary.js';

/** Past this many, a span that fits on none of the tracks tried gets a new one. */
const TRACKS_TRIED = 1000;

/**
 * Deals spans, given in start order, onto tracks where they nest as calls on a stack do. A span
 * stays under its parent if it fits there; one that overlaps a sibling or outlives its parent moves.
 */
export class Tracks {
  /** For each track, the spans that are open on it, outermost first. */
  private readonly stacks: number[][] = [];
  private readonly trackOfOpen = new Map<number, number>();
  private lastFree = 0;

  constructor(private readonly trace: Trace) {}

  place(span: number): number {
    const { trace } = this;
    const parent = trace.parent(span);
    const home = this.trackOfOpen.get(parent);
    const fits =
      home !== undefined &&
      this.innermostAt(home, span, parent) === parent &&
      trace.end(span) <= trace.end(parent);
    const track = fits ? home : this.freeTrack(span);
    (this.stacks[track] ??= []).push(span);
    this.trackOfOpen.set(span, track);
    return track;
  }

  private freeTrack(span: number): number {
    const { length } = this.stacks;
    const first = length > TRACKS_TRIED ? this.lastFree : 0;
    for (let tried = 0; tried < Math.min(length, TRACKS_TRIED); tried++) {
      const track = (first + tried) % length;
      if (this.innermostAt(track, span, NONE) === NONE) return (this.lastFree = track);
    }
    return length;
  }

  /** Closes what ended before `span` began, except `kept`, and gives what is then innermost. */
  private innermostAt(track: number, span: number, kept: number): number {
    const stack = this.stacks[track];
    for (let open; (open = stack.at(-1)) !== undefined; stack.pop()) {
      if (open === kept || this.trace.end(open) > this.trace.start(span)) return open;
      this.trackOfOpen.delete(open);
    }
    return NONE;
  }
}
