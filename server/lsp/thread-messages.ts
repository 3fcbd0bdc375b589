import type { Checkpoint } from '../analysis/projects/project.js';
import type { Workspace } from '../workspace.js';

/** What the analysis thread can be asked: methods of the workspace, each given a checkpoint first. */
export type Query =
  | 'refresh'
  | 'releaseIdle'
  | 'check'
  | 'fixes'
  | 'completions'
  | 'hover'
  | 'hints'
  | 'outline'
  | 'eventUses'
  | 'symbols';

export type Arguments<Name extends Query> = Workspace[Name] extends (
  checkpoint: Checkpoint,
  ...rest: infer Rest
) => unknown
  ? Rest
  : never;

export type Answer<Name extends Query> = Awaited<ReturnType<Workspace[Name]>>;

export interface Question {
  id: number;
  query: Query;
  args: unknown[];
  /** The buffers that changed since the last question. A closed one has no text. */
  buffers: Map<string, string | undefined>;
  /** Shared memory, so that a busy thread sees it: not 0 once the answer is no longer wanted. */
  cancelled: Int32Array;
}

export type Reply = { id: number; answer: unknown } | { id: number; error: string };
