/** Time that a process spent stopped in a debugger, in milliseconds on the trace's clock. */
export interface Pause {
  readonly start: number;
  readonly end: number;
  /** Absent if it is not known which process stopped. It then counts for all. */
  readonly pid?: number;
}

interface MergedPause {
  start: number;
  end: number;
  /** The length of all earlier ones. */
  earlier: number;
}

/** Answers how long a process was paused between two times, in logarithmic time. */
export class Pauses {
  readonly all: Pause[] = [];
  private readonly byPid = new Map<number | undefined, MergedPause[]>();

  add(pause: Pause): void {
    this.all.push(pause);
    this.byPid.clear();
  }

  /** One process's pauses in order, with those that overlap made one. */
  of(pid: number | undefined): readonly MergedPause[] {
    let merged = this.byPid.get(pid);
    if (merged) return merged;
    this.byPid.set(pid, (merged = []));
    const own = this.all.filter((pause) => pause.pid === undefined || pause.pid === pid);
    for (const { start, end } of own.sort((a, b) => a.start - b.start)) {
      const last = merged.at(-1);
      if (last && start <= last.end) last.end = Math.max(last.end, end);
      else merged.push({ start, end, earlier: last ? last.earlier + last.end - last.start : 0 });
    }
    return merged;
  }

  between(pid: number | undefined, from: number, to: number): number {
    if (this.all.length === 0) return 0;
    const merged = this.of(pid);
    return pausedUntil(merged, to) - pausedUntil(merged, from);
  }
}

function pausedUntil(pauses: readonly MergedPause[], time: number): number {
  let begun = 0;
  let high = pauses.length;
  while (begun < high) {
    const middle = (begun + high) >>> 1;
    if (pauses[middle].start <= time) begun = middle + 1;
    else high = middle;
  }
  if (begun === 0) return 0;
  const { start, end, earlier } = pauses[begun - 1];
  return earlier + Math.min(time, end) - start;
}
