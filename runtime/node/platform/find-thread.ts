import { asFrames } from '../../tracing/stack-frames.js';
import { isLibrary, toPath } from '../locations/file-names.js';
import { builtin, realRealm } from './builtins.js';
import { onRealDisk } from './real-disk.js';
import { Thread } from './thread.js';

const KEY = Symbol.for('chainscope.thread.1');

type Holder = { [KEY]?: () => Thread };

let own: Thread | undefined;

/** Makes this copy of the library the one that serves the thread, if it is the first in `realm`. */
export function offerThread(realm: object): void {
  if (!(realm as Holder)[KEY]) Reflect.defineProperty(realm, KEY, { value: ownThread });
}

const ownThread = (): Thread => (own ??= new Thread());

/** The one `Thread`, whichever copy of the library asks, and from whichever sandbox. */
export function findThread(): Thread {
  const realm = realRealm() as Holder;
  if (!realm[KEY]) loadOutsideSandbox();
  // A bundled copy has no file to load, so it serves, and its one sandbox stays in memory.
  offerThread(realm);
  return (realm[KEY] ?? ownThread)();
}

function loadOutsideSandbox(): void {
  const file = ownFile();
  if (!isLibrary(file)) return;
  try {
    const load = builtin('node:module').createRequire(file);
    onRealDisk(() => load('./tracing.cjs') as unknown);
  } catch {
    // As for a bundle.
  }
}

/** The same in both module formats, and it gives a bundler nothing to rewrite. */
function ownFile(): string {
  const realm = builtin('node:vm').runInNewContext('Error') as ErrorConstructor;
  realm.prepareStackTrace = asFrames;
  const [site] = new realm().stack as unknown as NodeJS.CallSite[];
  return toPath(site.getFileName() ?? '');
}
