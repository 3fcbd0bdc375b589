import { build } from 'esbuild';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { dist, root } from '../paths.mjs';

/** Replaces a file in one step, so that a running watcher or test never reads half of it. */
export function writeOutput(path, contents, mode) {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(contents))) return;
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, contents, { mode });
  renameSync(draft, path);
}

/** Runs esbuild, and lists the packages that went in under `name`, for the third-party notices. */
export async function bundle(name, options) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    bundle: true,
    target: 'es2022',
    logLevel: 'warning',
    ...options,
    metafile: true,
    write: false,
  });
  for (const { path, contents } of outputFiles) {
    const isScript = contents[0] === 0x23 && contents[1] === 0x21;
    writeOutput(path, contents, isScript ? 0o755 : undefined);
  }
  const folders = Object.keys(metafile.inputs).flatMap(
    (input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [],
  );
  writeOutput(join(dist, 'bundled', `${name}.json`), JSON.stringify([...new Set(folders)]));
}
