import type { FileModel, Hook, MiddlewareList, Step } from '../analysis/model.js';

/** The hooks of runs, the callbacks, and the hooks that sources add themselves. */
export const allHooks = ({ chains, callbacks, configuredHooks }: FileModel): Hook[] => [
  ...chains.flatMap((chain) => (chain.kind === 'event' ? chain.steps : [])),
  ...callbacks.flatMap(({ hook }) => hook ?? []),
  ...configuredHooks,
];

export const allListedSteps = ({ chains }: FileModel): Step[] =>
  chains.flatMap((chain): readonly Step[] => (chain.kind === 'event' ? [] : chain.steps));

/** The middleware lists in which `next` runs the rest of the list. */
export const nestingLists = ({ chains }: Pick<FileModel, 'chains'>): MiddlewareList[] =>
  chains.filter((chain) => chain.kind === 'middleware').filter((list) => !list.hasCustomProcessor);
