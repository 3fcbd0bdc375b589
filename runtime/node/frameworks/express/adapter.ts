import { isObject } from '../../../shared/thenable.js';
import { isCallable, passingFor, stayOff, type Callable } from '../shape.js';
import { traceOf } from '../request-trace.js';
import { enterRouter } from './mounts.js';
import { isGlue, type Layer, type Request, type Router } from './shapes.js';
import { tracedHandler } from './traced-handler.js';

/** The methods by which a layer calls its function, in Express 5 and in Express 4. */
const LAYER_METHODS = [
  { names: ['handleRequest', 'handleError'], awaits: true },
  { names: ['handle_request', 'handle_error'], awaits: false },
];

/** Router prototypes that are patched, and the functions that stand for `param` callbacks. */
const patched = new WeakSet<object>();

/** Traces the routers that inherit from `routers`. The program's own lists keep their functions. */
export function traceExpress(routers: unknown): void {
  const shared = routers as { handle?: unknown };
  if (!isObject(routers) || !isCallable(shared.handle))
    return stayOff('Express', 'its router has no `handle`');
  if (patched.has(routers)) return;
  patched.add(routers);

  const { handle } = shared;
  let layers: ReturnType<typeof traceLayers> | undefined;
  shared.handle = passingFor(handle, function (this: Router, ...args: unknown[]) {
    if (traceOf(args[0], args[1]) && this.stack?.length !== 0) {
      // The class of layers is not exported.
      layers ??= traceLayers(this.stack?.[0]);
      if (layers) {
        enterRouter(args[0] as Request, this);
        traceParameters(this, layers.awaits);
      }
    }
    return handle.apply(this, args);
  });
}

function traceLayers(sample: Layer | undefined): { awaits: boolean } | false {
  const shared = (isCallable(sample?.handle) ? Object.getPrototypeOf(sample) : {}) as Record<
    string,
    unknown
  >;
  const version = LAYER_METHODS.find(({ names }) =>
    names.every((name) => isCallable(shared[name])),
  );
  if (!version) {
    stayOff('Express', 'its layers have no `handleRequest` and `handleError`');
    return false;
  }
  const standIns = new WeakMap<Layer, StandIn>();
  for (const name of version.names) {
    const original = shared[name] as Callable;
    shared[name] = passingFor(original, function (this: Layer, ...args: unknown[]) {
      let standIn = standIns.get(this);
      if (standIn?.handle !== this.handle)
        standIns.set(this, (standIn = standInFor(this, version.awaits)));
      return original.apply(standIn.layer, args);
    });
  }
  return version;
}

interface StandIn {
  /** The function that the layer had when this was made. */
  readonly handle: Callable;
  readonly layer: Layer;
}

/** Express's own code calls the step, from a copy of the layer, so its rules for errors stay its own. */
function standInFor(layer: Layer, awaits: boolean): StandIn {
  const { handle } = layer;
  if (!isCallable(handle) || isGlue(layer)) return { handle, layer };
  const copy = Object.create(Object.getPrototypeOf(layer) as object, {
    ...Object.getOwnPropertyDescriptors(layer),
    handle: { value: tracedHandler(handle, layer, awaits), enumerable: true },
  }) as Layer;
  return { handle, layer: copy };
}

/** These callbacks lie in no layer, so they alone are replaced. */
function traceParameters({ params }: Router, awaits: boolean): void {
  for (const name in params) {
    params[name].forEach((callback, index, callbacks) => {
      if (!patched.has(callback))
        patched.add((callbacks[index] = tracedHandler(callback, undefined, awaits)));
    });
  }
}
