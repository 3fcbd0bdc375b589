import { isThenable } from '../shared/thenable.js';
import type { Call } from '../shared/pipeline-definition.js';
import { hotPath } from './stage-runner.js';

const MOST_STAGES = 100;

let generated = 0;

/**
 * Writes `inSequence` out for these stages. A shared loop has one call site for every stage in
 * the program, which the engine cannot inline. The text holds only numbers, never a user's words.
 */
function unroll(stages: readonly Call[]): ((payload: unknown) => unknown) | undefined {
  if (stages.length > MOST_STAGES) return undefined;
  const names = stages.map((_, index) => `stage${index}`);
  const steps = (wait: (next: number) => string): string =>
    names
      .map(
        (name, index) =>
          `case ${index}: if (isThenable(payload = ${name}(payload))) ${wait(index + 1)};`,
      )
      .join('\n');
  // The number keeps V8 from sharing one compiled function between pipelines of equal length.
  const body = `'use strict';
    async function resume(payload, index) {
      payload = await payload;
      switch (index) { ${steps(() => 'payload = await payload')} }
      return payload;
    }
    return function pipeline${generated++}(payload) {
      switch (0) { ${steps((next) => `return resume(payload, ${next})`)} }
      return payload;
    };`;
  try {
    // oxlint-disable-next-line typescript/no-implied-eval
    const make = new Function('isThenable', ...names, body) as (...parts: unknown[]) => Call;
    return make(isThenable, ...stages);
  } catch {
    // Code generation is forbidden here. The loop does the same, more slowly.
    hotPath.unroll = undefined;
    return undefined;
  }
}

/** Only the Node build calls this: in a page, even a failed attempt is reported as a violation. */
export function unrollHotPipelines(): void {
  hotPath.unroll = unroll;
}
