import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Consumer } from '../../tracing/consumer.js';
import { Debuggee, editorIn } from '../../tracing/debugging/debuggee.js';
import { sharedHub, type Hub } from '../../tracing/hub.js';
import type { Context, Platform } from '../../tracing/platform.js';
import { NodeHost } from '../debugging/node-host.js';
import { pauseAskedIn } from '../debugging/pause-marker.js';
import { traceToFolder } from '../file/file-consumer.js';
import { forgetOldSandboxes } from '../locations/engine.js';
import { builtin, type Realm } from './builtins.js';
import { realTimers } from './clock.js';
import { readFileSettings, type Environment } from './environment.js';
import { describeThread, nodePlatform, type Common } from './node-platform.js';
import { holdRealDisk } from './real-disk.js';

/**
 * Owns all of tracing that outlives a test runner's sandbox: files, timers, listeners, the
 * asynchronous context and the inspector session. A sandbox has a hub of its own, which holds these.
 * Nothing here may hold any object of a sandbox, since each one keeps the whole of it alive.
 */
export class Thread {
  private readonly storage: AsyncLocalStorage<unknown> = new (builtin(
    'node:async_hooks',
  ).AsyncLocalStorage)();
  private readonly common: Common = {
    about: describeThread(),
    spanIds: { last: 0 },
    context: <Store>() => this.storage as Context<Store>,
  };
  private readonly folders = new Map<string, Consumer>();
  private debuggee: Debuggee | undefined;
  private latestSandbox: WeakRef<Realm> | undefined;
  /** Where tests are running: a runner has one sandbox at a time in a thread. */
  private readonly activeRealm = (): Realm => this.latestSandbox?.deref() ?? globalThis;

  constructor() {
    // Before a test can replace them.
    holdRealDisk();
    realTimers();
  }

  /** The platform for the hub of `realm`, whose variables are `env`. */
  platformFor(realm: Realm, env: Environment): Platform {
    if (realm === globalThis) return nodePlatform(this.common, env, this.activeRealm);
    this.latestSandbox = new WeakRef(realm);
    // No hub can tell any longer that the context is out of use.
    this.storage.disable = stayEnabled;
    forgetOldSandboxes();
    return nodePlatform(this.common, env, () => realm);
  }

  /** Writes the runs of `hub` to the thread's file in `folder`. The first to ask gives the settings. */
  traceToFolder(hub: Hub, folder: string, env: Environment, needsInspector: boolean): void {
    const ownHub = sharedHub();
    const consumer =
      this.folders.get(folder) ??
      traceToFolder(ownHub, folder, readFileSettings(env), needsInspector);
    this.folders.set(folder, consumer);
    if (hub !== ownHub) hub.join(consumer);
    hub.observer = this.ownDebuggee();
  }

  /** Serves the editor that has made itself known, for the runs of `hub` too. */
  meetEditor(hub: Hub): void {
    const editor = editorIn(globalThis);
    if (editor) this.ownDebuggee().connect(editor, hub);
  }

  private ownDebuggee(): Debuggee {
    const hub = sharedHub();
    const asked = () => pauseAskedIn(this.folders.keys());
    return (this.debuggee ??= new Debuggee(hub, new NodeHost(hub), asked));
  }
}

function stayEnabled(): void {}
