import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dist, root } from '../paths.mjs';
import { tsc } from '../tsc.mjs';
import { bundle, writeOutput } from './bundle.mjs';
import { SAY_WHY_UNTRACED, USE_NODE_BUILD } from './under-jest.mjs';

const ENTRIES = ['index', 'links', 'tracing', 'otel'];
const out = join(dist, 'runtime');
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));

export async function build() {
  const common = { packages: 'external' };
  const entriesIn = (folder) => ENTRIES.map((name) => `${folder}/${name}.ts`);
  const node = {
    ...common,
    entryPoints: entriesIn('runtime/node'),
    platform: 'node',
    outdir: join(out, 'node'),
    entryNames: '[name]',
  };
  const browser = { ...common, platform: 'neutral', outdir: join(out, 'browser') };
  const commonJs = { format: 'cjs', outExtension: { '.js': '.cjs' } };
  // A file for each module, so that a bundler can leave out what a page does not use.
  const unbundled = { ...browser, format: 'esm', bundle: false };
  const modules = filesIn(join(root, 'runtime')).filter((file) => !/(^|[\\/])node[\\/]/.test(file));

  await Promise.all([
    bundle('runtime', { ...node, format: 'esm' }),
    bundle('runtime', { ...node, ...commonJs }),
    // The preload, and what it loads when it finds a framework. The extension ships just these two.
    bundle('runtime', {
      ...node,
      ...commonJs,
      entryPoints: ['runtime/node/register.ts', 'runtime/node/frameworks.ts'],
      external: ['./frameworks.cjs'],
    }),
    bundle('runtime', {
      ...browser,
      ...commonJs,
      entryPoints: entriesIn('runtime'),
      footer: { js: USE_NODE_BUILD },
    }),
    bundle('runtime', {
      ...unbundled,
      entryPoints: modules.filter((file) => file !== 'index.ts').map((file) => `runtime/${file}`),
    }),
    bundle('runtime', {
      ...unbundled,
      entryPoints: ['runtime/index.ts'],
      footer: { js: SAY_WHY_UNTRACED },
    }),
  ]);
  writeOutput(join(out, 'browser/package.json'), '{ "type": "module", "sideEffects": false }\n');
  buildTypes();
}

/** One set of declarations, as CommonJS, so that a class is the same type by `import` and by `require`. */
function buildTypes() {
  const emitted = mkdtempSync(join(tmpdir(), 'chainscope-types-'));
  try {
    if (!tsc('--project', 'runtime/tsconfig.build.json', '--outDir', emitted)) {
      throw new Error('The declarations could not be built.');
    }
    for (const file of filesIn(emitted))
      writeOutput(join(out, 'types', file), readFileSync(join(emitted, file)));
  } finally {
    rmSync(emitted, { recursive: true });
  }
  writeOutput(join(out, 'types/package.json'), '{ "type": "commonjs" }\n');
  for (const name of ENTRIES)
    writeOutput(join(out, 'types', `${name}.d.mts`), `export * from './${name}.js';\n`);
}
