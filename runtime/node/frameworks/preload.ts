// This runs in every traced process, so it imports nothing of the tracer.
import { otherRuntime } from '../platform/other-runtimes.js';

/** One function for each framework. Each takes what the framework exposes, whatever its shape. */
interface Adapters {
  /** Takes the object that routers inherit `handle` from. */
  traceExpress(routers: unknown): void;
  traceFastify(instance: object): void;
  /** Takes koa-compose's export, and gives what is to stand in its place. */
  traceKoa(compose: unknown): unknown;
}

interface LoadingModule {
  exports: { handle?: unknown; prototype?: unknown } | undefined;
  _compile(this: LoadingModule, source: string, file: string, ...rest: unknown[]): unknown;
}

interface ExpressApp {
  handle?: unknown;
  lazyrouter?: unknown;
  _router?: object;
  router?: object;
}

const IS_PRELOADED = Symbol.for('chainscope.preloaded');
const OLDEST_NODE = 20;

const EXPRESS_ROUTER = /node_modules[\\/](?:express[^\\/]*[\\/]lib[\\/])?router[\\/]index\.js$/;
const KOA_COMPOSE = /node_modules[\\/]koa-compose[\\/]index\.js$/;
const NEXT_COMMAND = /[\\/](?:next[\\/]dist[\\/]bin|\.bin)[\\/]next$/;
const OWN_OPTION = /--require "[^"]*runtime[\\/]+node[\\/]+register\.cjs"/g;

/** Has `load` called when a framework first shows, if tracing is on. `own` is the preload's module. */
export function preload(load: () => Adapters, own: object): void {
  // Loading `node:module` for this would be a third of what the preload costs.
  const modules = Object.getPrototypeOf(own) as LoadingModule;
  if (!isPlainNode(modules) || IS_PRELOADED in process) return;
  if (!process.env.CHAINSCOPE_TRACE && !process.env.CHAINSCOPE_DEBUG_TRACE) return;
  Object.defineProperty(process, IS_PRELOADED, { value: true });
  if (NEXT_COMMAND.test(process.argv[1] ?? '')) leaveNodeOptions();

  watchModules(modules, load);
  const { subscribe } = require('node:diagnostics_channel') as typeof import('diagnostics_channel');
  subscribe('fastify.initialization', (message) =>
    load().traceFastify((message as { fastify: object }).fastify),
  );
  const servers = new WeakSet<object>();
  subscribe('http.server.request.start', (message) => {
    const { server } = message as { server: NodeJS.EventEmitter };
    if (servers.has(server)) return;
    servers.add(server);
    for (const listener of server.listeners('request')) findExpress(listener as ExpressApp, load);
  });
}

/** NODE_OPTIONS reaches whatever the program starts. A test runner's loader has no `_compile`. */
const isPlainNode = (modules: LoadingModule): boolean =>
  !otherRuntime() &&
  parseInt(process.versions.node) >= OLDEST_NODE &&
  typeof modules._compile === 'function';

/** `_compile` is the one point that `require` and `import` both pass before anyone has the exports. */
function watchModules(modules: LoadingModule, load: () => Adapters): void {
  // oxlint-disable-next-line typescript/unbound-method -- it is called on the module below
  const compile = modules._compile;
  modules._compile = function _compile(source, file, ...rest) {
    const result = compile.call(this, source, file, ...rest);
    const { exports } = this;
    if (EXPRESS_ROUTER.test(file))
      load().traceExpress(exports?.handle ? exports : exports?.prototype);
    else if (KOA_COMPOSE.test(file)) this.exports = load().traceKoa(exports) as typeof exports;
    return result;
  };
}

/** In a bundle, or in a test runner's own loader, Express has no file to be known by. */
function findExpress(app: ExpressApp, load: () => Adapters): void {
  if (typeof app.handle !== 'function' || !('mountpath' in app)) return;
  // In Express 4, `router` throws.
  let holder = (app.lazyrouter ? app._router : app.router) ?? null;
  while (holder && !Object.hasOwn(holder, 'handle'))
    holder = Object.getPrototypeOf(holder) as object;
  if (holder) load().traceExpress(holder);
}

/** Next.js rewrites NODE_OPTIONS for its server, and joins two `--require`s into a path that is not there. */
function leaveNodeOptions(): void {
  const { NODE_OPTIONS } = process.env;
  if (NODE_OPTIONS) process.env.NODE_OPTIONS = NODE_OPTIONS.replace(OWN_OPTION, '');
}
