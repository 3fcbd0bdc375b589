import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root } from '../../../scripts/paths.mjs';

export type Project = ReturnType<typeof createProject>;

/** Makes a project outside the checkout, with the built library installed as npm would leave it. */
export function createProject(name: string, files: Record<string, string> = {}) {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), 'chainscope-project-')));
  const folder = join(parent, name);
  const manifest = { name, type: 'module', dependencies: { chainscope: '*' } };
  const all = { 'package.json': JSON.stringify(manifest, null, 2), ...files };
  for (const [path, text] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  for (const path of ['package.json', 'dist/runtime']) {
    cpSync(join(root, path), join(folder, 'node_modules/chainscope', path), { recursive: true });
  }
  return { folder, remove: () => rmSync(parent, { recursive: true, force: true, maxRetries: 5 }) };
}

/** A copy of `examples/` that tests may edit. */
export function copyExamples() {
  const project = createProject('examples');
  cpSync(join(root, 'examples'), project.folder, { recursive: true });
  for (const name of ['@types', 'tsx', 'express'])
    symlinkSync(join(root, 'node_modules', name), join(project.folder, 'node_modules', name));
  return project;
}
