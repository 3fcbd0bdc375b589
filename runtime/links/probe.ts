import { tracingSwitch } from '../shared/switch.js';
import type { IO } from './io.js';

/** One execution of a chain, as it passes from link to link. */
export interface ChainProgress {
  io: IO;
  broken: boolean;
}

type RunLink = (index: number) => void;

/** One execution of a chain of links. */
export interface ChainRun {
  readonly name: string | undefined;
  readonly links: readonly object[];
  readonly entry: object;
  readonly progress: ChainProgress;
  readonly step: RunLink;
  /** Does the execution, with `step` standing in for the chain's own. */
  readonly walk: (step: RunLink) => void;
}

/** What the tracer gives chains of links while tracing is on. */
export interface ChainProbe {
  chain(run: ChainRun): void;
}

export const tracing = /* @__PURE__ */ tracingSwitch<ChainProbe>();
