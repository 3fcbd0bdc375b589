import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inOwnProcess } from '../measure.mjs';

export const SHAPES = { small: 'Many small runs', huge: 'One huge run' };

/** Has the real runtime write a trace, and gives `use` its path. */
export async function withTrace(shape, spans, use, { values = '0' } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'chainscope-bench-'));
  try {
    const env = { CHAINSCOPE_TRACE: folder, CHAINSCOPE_VALUES: values };
    inOwnProcess(new URL('./write.mjs', import.meta.url), [shape, spans], { env });
    return await use(join(folder, readdirSync(folder)[0]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
