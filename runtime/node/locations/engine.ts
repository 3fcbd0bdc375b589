import type { Debugger, Runtime, Session } from 'node:inspector';
import { realRealm } from '../platform/builtins.js';
import { ask, connect } from './inspector-session.js';
import { ScriptLister } from './script-lister.js';

/** A place in a script as the engine runs it. Lines and columns count from 0. */
export type EnginePosition = Debugger.Location;
type Handle = Runtime.RemoteObject;

const OBJECT_GROUP = 'chainscope';
/** Functions that were looked at stay alive until their group is released. */
const LOOKS_PER_GROUP = 64;

/** `null` where there is no inspector. */
let shared: Engine | null | undefined;

/** The thread's one engine. A session is never collected, so there is none for each sandbox. */
export function sharedEngine(): Engine | undefined {
  if (shared === undefined) {
    const session = connect();
    shared = session ? new Engine(session) : null;
  }
  return shared ?? undefined;
}

/** Lets go of the functions and scripts that may belong to a sandbox which has gone. */
export function forgetOldSandboxes(): void {
  shared?.release();
  shared?.scripts.forgetOld();
}

/** Asks V8 what JavaScript cannot, through an inspector session within this thread. It never pauses. */
export class Engine {
  readonly scripts: ScriptLister;
  /** The inspector can reach only what it has an id for, so functions are passed to it in this. */
  private readonly tray = Object.create(null) as { subject?: object | undefined };
  private readonly targets = new WeakMap<object, object | undefined>();
  private trayId: string | undefined;
  private looks = 0;

  constructor(private readonly session: Session) {
    this.scripts = new ScriptLister(session);
  }

  /** Where a function is defined, looking through bound functions and proxies. */
  positionOf(definition: object): EnginePosition | undefined {
    let subject = this.handleOf(definition);
    while (subject) {
      const slot = this.slotsOf(subject);
      subject = slot('[[TargetFunction]]') ?? slot('[[Target]]');
      if (!subject) return slot('[[FunctionLocation]]')?.value as EnginePosition | undefined;
    }
    return undefined;
  }

  /** The function that a bound one calls, or that `wrapper` holds in its nearest scope as `name`. */
  heldBy(wrapper: object, name?: string): object | undefined {
    const slot = this.slotsOf(this.handleOf(wrapper));
    const within = (holder?: Handle) => this.propertiesOf(holder?.objectId)?.result ?? [];
    const held =
      name === undefined
        ? slot('[[TargetFunction]]')
        : valueNamed(within(within(slot('[[Scopes]]'))[0]?.value), name);
    return held?.type === 'function' ? this.objectOf(held) : undefined;
  }

  /** What a proxy wraps. None of its traps is run. */
  targetOf(proxy: object): object | undefined {
    if (!this.targets.has(proxy)) {
      this.targets.set(proxy, this.objectOf(this.slotsOf(this.handleOf(proxy))('[[Target]]')));
    }
    return this.targets.get(proxy);
  }

  release(): void {
    this.trayId = undefined;
    ask(this.session, 'Runtime.releaseObjectGroup', { objectGroup: OBJECT_GROUP });
  }

  private handleOf(subject: object): Handle | undefined {
    if (this.looks++ % LOOKS_PER_GROUP === 0 || !this.trayId) this.renewGroup();
    this.tray.subject = subject;
    const handle = this.propertiesOf(this.trayId)?.result[0]?.value;
    this.tray.subject = undefined;
    return handle;
  }

  private objectOf(handle: Handle | undefined): object | undefined {
    if (!handle?.objectId) return undefined;
    ask(this.session, 'Runtime.callFunctionOn', {
      objectId: this.trayId,
      functionDeclaration: 'function (subject) { this.subject = subject; }',
      arguments: [{ objectId: handle.objectId }],
      silent: true,
    });
    const { subject } = this.tray;
    this.tray.subject = undefined;
    return subject;
  }

  /** A reader of an object's internal slots, such as `[[Target]]`. */
  private slotsOf(handle: Handle | undefined): (name: string) => Handle | undefined {
    const slots = this.propertiesOf(handle?.objectId)?.internalProperties ?? [];
    return (name) => valueNamed(slots, name);
  }

  private renewGroup(): void {
    this.release();
    const world = realRealm();
    const key = 'chainscope.tray';
    Reflect.defineProperty(world, key, { value: this.tray, configurable: true });
    const params = { expression: `this['${key}']`, objectGroup: OBJECT_GROUP, disableBreaks: true };
    this.trayId = ask<Runtime.EvaluateReturnType>(this.session, 'Runtime.evaluate', params)?.result
      .objectId;
    Reflect.deleteProperty(world, key);
  }

  private propertiesOf(objectId: string | undefined) {
    const params = { objectId, ownProperties: true };
    return ask<Runtime.GetPropertiesReturnType>(this.session, 'Runtime.getProperties', params);
  }
}

const valueNamed = (properties: { name: string; value?: Handle | undefined }[], name: string) =>
  properties.find((property) => property.name === name)?.value;
