import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

/** Enough for an editor and a command on two versions each. */
const CACHES_KEPT = 4;
const DIGEST_BYTES = 20;

const digestOf = (data: Buffer): Buffer => createHash('sha1').update(data).digest();

/** The user's own folder, never a shared one: whoever can write a code cache can run code. */
function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return join(XDG_CACHE_HOME || LOCALAPPDATA || usual, 'chainscope');
}

function readCache(name: string): Buffer | undefined {
  try {
    const stored = fs.readFileSync(join(cacheFolder(), name));
    const data = stored.subarray(DIGEST_BYTES);
    // V8 would crash on a damaged cache: it checks only the header.
    return digestOf(data).equals(stored.subarray(0, DIGEST_BYTES)) ? data : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(name: string, script: Script): void {
  try {
    const folder = cacheFolder();
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const draft = join(folder, `${name}.${process.pid}`);
    const data = script.createCachedData();
    fs.writeFileSync(draft, Buffer.concat([digestOf(data), data]));
    fs.renameSync(draft, join(folder, name));
    const newestFirst = fs
      .readdirSync(folder)
      .filter((each) => each.includes('.code'))
      .map((each) => join(folder, each))
      .sort((one, other) => fs.statSync(other).mtimeMs - fs.statSync(one).mtimeMs);
    for (const old of newestFirst.slice(CACHES_KEPT)) fs.rmSync(old);
  } catch {
    // Without a cache the next start is only slower.
  }
}

/**
 * Loads a CommonJS bundle with the bytecode of an earlier run. Call `saveCache` once the bundle has
 * done real work. Node's own compile cache is taken before any, so it holds few of the functions.
 */
export function requireCached(filename: string): { exports: unknown; saveCache: () => void } {
  const source = fs.readFileSync(filename);
  const isOn = !process.env.NODE_DISABLE_COMPILE_CACHE;
  const name = `${digestOf(source).toString('hex')}-${process.versions.v8}-${process.arch}.code`;
  const cachedData = isOn ? readCache(name) : undefined;
  const wrapped = `(function (module, require, __filename, __dirname) {${source.toString()}\n})`;
  const script = new Script(wrapped, { filename, cachedData });
  const module = { exports: {} };
  const load = script.runInThisContext() as (...context: unknown[]) => void;
  load(module, createRequire(filename), filename, dirname(filename));

  let needsSaving = isOn && (!cachedData || script.cachedDataRejected);
  const saveCache = () => {
    if (needsSaving) writeCache(name, script);
    needsSaving = false;
  };
  return { exports: module.exports, saveCache };
}
