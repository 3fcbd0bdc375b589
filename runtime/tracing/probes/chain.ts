import type { ChainRun } from '../../links/probe.js';
import { STATE } from '../../links/io.js';
import { NO_VALUE, type Ending, type StepIdentity, type Tracer } from '../tracer.js';
import { identify, recordSkipped } from './identity.js';

export function traceChain(
  tracer: Tracer,
  { name, links, entry, progress, step, walk }: ChainRun,
): void {
  const values = (): unknown[] => progress.io[STATE].values;
  const chain = tracer.openChain('chain', name ?? 'chain', entry, values());
  if (chain.muted) {
    try {
      return tracer.enter(chain, () => walk(step));
    } finally {
      tracer.close(chain, NO_VALUE);
    }
  }

  const identity = (index: number): StepIdentity =>
    identify('link', links[index], 'link', index, 'execute');
  let begun = 0;
  let last = chain;

  const end = (ending: Ending, output: unknown): void => {
    const threw = ending.outcome === 'threw';
    if (!threw && begun === links.length) return tracer.close(chain, output);
    const reason = `\`${identity(begun - 1).name}\` ${threw ? 'threw' : 'broke the chain'}`;
    for (let index = begun; index < links.length; index++)
      recordSkipped(tracer, chain, identity(index), reason);
    tracer.close(chain, output, { ...ending, reason, stoppedBy: last });
  };

  try {
    walk((index) => {
      begun = index + 1;
      last = tracer.open(chain, identity(index), values());
      tracer.enter(last, () => step(index));
      tracer.close(last, values());
    });
  } catch (thrown) {
    tracer.close(last, NO_VALUE, { outcome: 'threw', thrown });
    end({ outcome: 'threw', thrown }, NO_VALUE);
    throw thrown;
  }
  end({ outcome: 'ok' }, values());
}
