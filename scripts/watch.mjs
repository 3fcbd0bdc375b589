// Builds everything but the .vsix, then builds again whatever a saved file goes into.
import { spawnSync } from 'node:child_process';
import { watch } from 'node:fs';
import { join } from 'node:path';
import { root } from './paths.mjs';

const TARGETS_OF = {
  runtime: ['runtime', 'server', 'timeline', 'cli', 'extension'],
  trace: ['timeline', 'cli', 'extension'],
  server: ['server', 'cli', 'extension'],
  client: ['timeline', 'extension'],
  cli: ['cli'],
  syntaxes: ['extension'],
};

const stale = new Set(Object.values(TARGETS_OF).flat());
let timer;

function build() {
  const script = join(root, 'scripts', 'build.mjs');
  spawnSync(process.execPath, [script, ...stale], { stdio: 'inherit' });
  stale.clear();
  console.error('Watching for changes');
}

for (const [folder, targets] of Object.entries(TARGETS_OF)) {
  watch(join(root, folder), { recursive: true }, () => {
    for (const target of targets) stale.add(target);
    clearTimeout(timer);
    timer = setTimeout(build, 100);
  });
}
build();
