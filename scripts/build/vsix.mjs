import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { dist } from '../paths.mjs';

export async function build() {
  // Packed aside, so that a running test never installs half of it.
  const draft = join(dist, `chainscope.${process.pid}.tmp`);
  await createVSIX({
    cwd: join(dist, 'extension'),
    packagePath: draft,
    dependencies: false,
    allowMissingRepository: true,
  });
  renameSync(draft, join(dist, 'chainscope.vsix'));
}
