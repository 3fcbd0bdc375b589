import { Command } from 'commander';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { vi } from 'vitest';
import { addCheckCommand } from '../../cli/commands/check.js';
import { dist } from '../../scripts/paths.mjs';
import { SMALL_TSCONFIG, workspaceFolder } from '../server/workspace-folder.js';

// The built compiler is loaded once for all checks, each of which still gets a new workspace.
vi.mock('../../server/loading/load-workspace.js', async () => {
  const { createRequire } = await import('node:module');
  const folder = `${(await import('../../scripts/paths.mjs')).dist}/server`;
  const { Workspace, RULES } = createRequire(import.meta.url)(`${folder}/analysis.cjs`);
  return {
    loadWorkspace: () => ({ workspace: new Workspace(folder), rules: RULES, saveCache() {} }),
  };
});

async function checkInThisProcess(cwd, args, env) {
  const output = { stdout: '', stderr: '' };
  const before = process.cwd();
  for (const name of ['stdout', 'stderr'] as const) {
    vi.spyOn(process[name], 'write').mockImplementation((text, done) => {
      output[name] += stripVTControlCharacters(text);
      done?.();
      return true;
    });
  }
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  process.chdir(cwd);
  try {
    const program = new Command();
    addCheckCommand(program);
    await program.parseAsync(['check', ...args], { from: 'user' });
    return { status: process.exitCode, ...output };
  } finally {
    process.exitCode = undefined;
    process.chdir(before);
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
  }
}

/** A project to run `chainscope check` in. Only `spawnCheck` pays for a process. */
export function project(files, options) {
  const folder = workspaceFolder({ ...SMALL_TSCONFIG, ...files }, options);
  const usual = { NO_COLOR: '1', GITHUB_WORKSPACE: join(folder.path, '..') };
  const checkIn = (inner, args, env = usual) =>
    checkInThisProcess(join(folder.path, inner), args, env);
  const check = (...args) => checkIn('.', args);
  return {
    folder,
    check,
    checkIn,
    rows: async (...args) => JSON.parse((await check('--format', 'json', ...args)).stdout),
    spawnCheck: (...args) =>
      spawnSync(process.execPath, [join(dist, 'cli/chainscope.cjs'), 'check', ...args], {
        cwd: folder.path,
        env: { ...process.env, ...usual },
        encoding: 'utf8',
      }),
    bytesOf: (name) => readFileSync(join(folder.path, name)),
  };
}
