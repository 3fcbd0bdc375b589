// A tour of the built product: the check, a trace, the HTML timeline and the extension.
import spawn from 'cross-spawn';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import colours from 'picocolors';
import { dist, root } from './paths.mjs';

const traces = join('dist', 'tour', 'traces');
const timeline = join('dist', 'tour', 'service.html');

function chainscope(title, args, expectedStatus = 0) {
  console.log(`\n${colours.bold(title)}\n${colours.dim(`$ chainscope ${args.join(' ')}`)}`);
  const command = [join(dist, 'cli', 'chainscope.cjs'), ...args];
  const { status } = spawn.sync(process.execPath, command, { cwd: root, stdio: 'inherit' });
  if (status === expectedStatus) return;
  console.error(`The command exited with ${status}, where ${expectedStatus} was expected.`);
  process.exit(1);
}

rmSync(join(dist, 'tour'), { recursive: true, force: true });
chainscope(
  'Find the mistakes in a file that has some on purpose',
  ['check', join('examples', 'mistakes.ts')],
  1,
);
chainscope('Trace the checkout', ['trace', '--', 'node', join('examples', 'checkout', 'main.js')]);
const service = ['node', '--import', 'tsx', join('examples', 'service', 'traffic.ts')];
chainscope('Trace a web service under 30 requests', ['trace', '--out', traces, '--', ...service]);
chainscope('Write its timeline as one offline page', [
  'export',
  traces,
  '--format',
  'html',
  '--out',
  timeline,
]);

console.log(`
${colours.bold('Next')}
Open the timeline:      ${join(root, timeline)}
Install the extension:  code --install-extension "${join(dist, 'chainscope.vsix')}"
Then open examples/ in VS Code, choose "Service with traffic" in Run and Debug, and press F5.`);

const editor = spawn(
  'code',
  [`--extensionDevelopmentPath=${join(dist, 'extension')}`, join(root, 'examples')],
  { detached: true, stdio: 'ignore' },
);
editor.on('error', () => {}); // Without `code` on PATH, the lines above say what to do.
editor.unref();
