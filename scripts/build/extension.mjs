// Stages the extension in dist/extension/, from the runtime, server and timeline builds and client/.
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { dist, root } from '../paths.mjs';
import { bundle, writeOutput } from './bundle.mjs';
import { thirdPartyNotices } from './notices.mjs';
import { buildPageAgent } from './page-agent.mjs';

const staged = join(dist, 'extension');

/** Each file or folder of the extension, and where it comes from. */
const COPIES = {
  'LICENSE.txt': 'LICENSE',
  'media/icon.png': 'client/media/icon.png',
  'media/walkthrough': 'client/media/walkthrough',
  'media/editor-problems.png': 'docs/images/editor-problems.png',
  'media/editor-timeline.png': 'docs/images/editor-timeline.png',
  'dist/runtime/node/register.cjs': 'dist/runtime/node/register.cjs',
  'dist/runtime/node/frameworks.cjs': 'dist/runtime/node/frameworks.cjs',
  snippets: 'client/snippets',
  syntaxes: 'syntaxes',
  server: 'dist/server',
  timeline: 'dist/timeline',
};

const readJson = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));

function filesIn(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .filter((name) => !name.endsWith('.tmp'))
    .flatMap((name) => filesIn(join(path, name)));
}

export async function build() {
  const script = join(staged, 'extension.cjs');
  await bundle('extension', {
    entryPoints: ['client/extension/main.ts'],
    outfile: script,
    platform: 'node',
    format: 'cjs',
    // The last two are optional speed-ups of `ws`.
    external: ['vscode', 'bufferutil', 'utf-8-validate'],
    minify: true,
  });

  const pageAgent = join(staged, 'page-agent.js');
  await buildPageAgent(pageAgent);

  const written = new Set([script, pageAgent]);
  function stage(path, contents) {
    written.add(join(staged, path));
    writeOutput(join(staged, path), contents);
  }
  for (const [target, source] of Object.entries(COPIES)) {
    for (const file of filesIn(join(root, source))) {
      stage(join(target, relative(join(root, source), file)), readFileSync(file));
    }
  }
  const manifest = {
    ...readJson('client/package.json'),
    version: readJson('package.json').version,
    // Only the sources are ES modules, and VS Code before 1.100 loads none.
    type: undefined,
  };
  stage('package.json', JSON.stringify(manifest, null, 2));
  // An extension's page shows only pictures that are on the web. The walkthrough has these two.
  const page = readFileSync(join(root, 'client/README.md'), 'utf8');
  stage('README.md', page.replace(/^!\[.*\]\((?!https:).*\)\n\n/gm, ''));
  stage('.vscodeignore', '.vscodeignore\n');
  stage('ThirdPartyNotices.txt', thirdPartyNotices(['extension', 'server', 'timeline']));
  for (const file of filesIn(staged)) if (!written.has(file)) rmSync(file);
}
