import { spawnSync } from 'node:child_process';
import {
  closeSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, win32 } from 'node:path';
import { afterAll } from 'vitest';
import { root } from '../../scripts/paths.mjs';
import { tracesIn } from '../tracing/trace-files.js';

const installed = process.env.CHAINSCOPE_WINDOWS ?? join(homedir(), '.cache/chainscope/windows');
const prefix = join(installed, 'prefix');
const node = join(installed, 'node/node.exe');

/** Wine's drive Z: is the whole of Linux. */
const onDriveZ = (path: string) => win32.join('Z:', path);

const ENV = {
  PATH: process.env.PATH,
  HOME: process.env.HOME,
  LANG: 'C.UTF-8',
  NO_COLOR: '1',
  WINEPREFIX: prefix,
  WINEDEBUG: '-all',
  WINEDLLOVERRIDES: 'mscoree=;mshtml=',
  WINEPATH: onDriveZ(dirname(node)),
  // The frameworks, which are too large to copy for each run.
  NODE_PATH: onDriveZ(join(root, 'node_modules')),
};

const PACKAGE = ['package.json', 'dist/runtime', 'dist/cli', 'dist/server', 'dist/timeline'];

/**
 * A project on drive C:, in a folder with an awkward name, with the built package installed. It is
 * also a share, which Wine maps to the same local folder. It goes when the test file ends.
 */
export function windowsProject(files: Record<string, string>) {
  if (!existsSync(node))
    throw new Error('Node for Windows is missing: run scripts/install-windows.sh.');
  const folder = mkdtempSync(join(prefix, 'drive_c/My Café '));
  const share = join(prefix, 'dosdevices/unc/files', folder.slice(-6).toLowerCase());
  mkdirSync(dirname(share), { recursive: true });
  symlinkSync(folder, share);
  afterAll(() => [share, folder].forEach((path) => rmSync(path, { recursive: true })));

  for (const part of PACKAGE) {
    cpSync(join(root, part), join(folder, 'node_modules/chainscope', part), { recursive: true });
  }
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');

  /** Wine cannot hand Node a pipe of Linux's, so the output goes through files. */
  function run(args: string[], env = {}) {
    const outputs = ['.stdout', '.stderr'].map((name) => openSync(join(folder, name), 'w'));
    const { status, error } = spawnSync('wine', [node, ...args], {
      cwd: folder,
      env: { ...ENV, ...env },
      stdio: ['ignore', ...outputs],
      timeout: 120_000,
    });
    outputs.forEach(closeSync);
    if (error) throw error;
    return { status, stdout: read('.stdout'), stderr: read('.stderr') };
  }

  let traceCount = 0;
  return {
    /** The folder, as Windows knows it. */
    path: `C:\\${basename(folder)}`,
    uncPath: `\\\\files\\${basename(share)}`,
    read,
    run,
    chainscope: (...args: string[]) =>
      run(['node_modules\\chainscope\\dist\\cli\\chainscope.cjs', ...args]),
    tracesIn: (name: string) => tracesIn(join(folder, name)),
    /** Runs a program with tracing on, and gives how it ended with the spans that it wrote. */
    trace(args: string[]) {
      const name = `traces/${++traceCount}`;
      const ending = run(args, { CHAINSCOPE_TRACE: win32.normalize(name) });
      return { ...ending, spans: tracesIn(join(folder, name)).flatMap(({ spans }) => spans) };
    },
  };
}
