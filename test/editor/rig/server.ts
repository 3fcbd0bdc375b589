import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { dist } from '../../../scripts/paths.mjs';

const installed = process.env.CHAINSCOPE_VSCODE ?? join(homedir(), '.cache/chainscope/vscode');
const node = join(installed, 'node/bin/node');
const entry = join(installed, 'node_modules/code-server/out/node/entry.js');

/** These keep VS Code off the network and its text in the DOM. Debugging stays at its defaults. */
const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'chat.disableAIFeatures': true,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'typescript.disableAutomaticTypeAcquisition': true,
  'npm.fetchOnlinePackageInfo': false,
  'json.schemaDownload.enable': false,
  'terminal.integrated.gpuAcceleration': 'off',
};

/** Starts code-server on loopback, with a throwaway profile that has the built .vsix installed. */
export async function startServer(settings = {}) {
  if (!existsSync(entry)) throw new Error('VS Code is missing: run scripts/install-vscode.sh.');
  const profile = mkdtempSync(join(tmpdir(), 'chainscope-vscode-'));
  mkdirSync(join(profile, 'User'));
  writeFileSync(join(profile, 'User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));

  const args = [
    entry,
    `--config=${join(profile, 'config.yaml')}`,
    `--user-data-dir=${profile}`,
    `--extensions-dir=${join(profile, 'extensions')}`,
  ];
  // Its own TMPDIR, because a killed server leaves sockets there.
  const env = { ...process.env, XDG_DATA_HOME: profile, TMPDIR: profile, EXTENSIONS_GALLERY: '{}' };
  const vsix = join(dist, 'chainscope.vsix');
  await promisify(execFile)(node, [...args, '--install-extension', vsix], { env });

  const off = ['telemetry', 'update-check', 'workspace-trust', 'proxy'];
  const server = spawn(
    node,
    [...args, '--bind-addr=127.0.0.1:0', '--auth=none', ...off.map((name) => `--disable-${name}`)],
    { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] },
  );
  const exited = once(server, 'exit');
  const kill = () => server.exitCode === null && process.kill(-server.pid!, 'SIGKILL');
  process.once('exit', kill);

  const url = await new Promise<string>((resolve, reject) => {
    let output = '';
    server.stderr.on('data', (chunk) => (output += chunk));
    server.stdout.on('data', (chunk) => {
      const address = /HTTP server listening on (\S+)\s/.exec((output += chunk))?.[1];
      if (address) resolve(address);
    });
    exited.then(() => reject(new Error(`code-server exited:\n${output}`)), reject);
  });

  async function stop() {
    process.off('exit', kill);
    kill();
    await exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
  return { url, profile, stop };
}
