import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import { dist, root } from '../paths.mjs';
import { bundle, writeOutput } from './bundle.mjs';
import { rulePages } from './rule-pages.mjs';

const outdir = join(dist, 'server');
const compilerFolder = join(root, 'node_modules/typescript/lib');

/** Drops the comments, most of a library file, but for its licence and `///` references. */
function withoutDocs(declarations) {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, undefined, declarations);
  const kept = [];
  while (scanner.scan() !== ts.SyntaxKind.EndOfFileToken) {
    const token = scanner.getTokenText();
    if (!token.startsWith('/**')) kept.push(token);
  }
  return kept.join('').replace(/\s*\n\s*/g, '\n');
}

/**
 * Left alone, esbuild wraps the compiler's 2,000 exports in new getters for every file that imports
 * it, which is slow to load and slow to call. This gives them all one plain object.
 */
const plainCompiler = {
  name: 'plain-compiler',
  setup(esbuild) {
    esbuild.onResolve({ filter: /^typescript$/ }, ({ path }) => ({ path, namespace: 'plain' }));
    esbuild.onLoad({ filter: /./, namespace: 'plain' }, () => ({
      contents: "export default { ...require('./typescript.js') };",
      resolveDir: compilerFolder,
    }));
  },
};

export async function build() {
  await bundle('server', {
    entryPoints: {
      server: 'server/lsp/main.ts',
      worker: 'server/lsp/worker.ts',
      analysis: 'server/workspace.ts',
    },
    outdir,
    outExtension: { '.js': '.cjs' },
    platform: 'node',
    format: 'cjs',
    mainFields: ['module', 'main'],
    minify: true,
    plugins: [plainCompiler],
    // The compiler asks for it only when it is being debugged.
    external: ['source-map-support'],
  });

  for (const name of readdirSync(compilerFolder).filter((file) => /^lib\..*d\.ts$/.test(file))) {
    writeOutput(join(outdir, name), withoutDocs(readFileSync(join(compilerFolder, name), 'utf8')));
  }

  const { manifestSchema, RULES } = createRequire(import.meta.url)(join(outdir, 'analysis.cjs'));
  for (const { id, markdown, html } of rulePages(RULES)) {
    writeOutput(join(outdir, 'rules', `${id}.md`), markdown);
    writeOutput(join(outdir, 'rules', `${id}.html`), html);
  }
  writeOutput(join(outdir, 'package.schema.json'), JSON.stringify(manifestSchema(), null, 2));
}
