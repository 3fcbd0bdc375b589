import type { IncomingMessage } from 'node:http';
import { isCallable, type Callable } from '../shape.js';
import { sourceOf } from '../wrappers.js';

/** An entry in a router's or a route's list. Express 4 and 5 agree on these members. */
export interface Layer {
  handle: Callable;
  route?: Route;
  /** In a route: the method that it is for, or none for all. */
  method?: string;
  /** Express 4, and 5 before router 2.3, leave what matched on the layer. */
  match(path: string): boolean | { path: string };
  path?: string;
  /** Express 5. */
  slash?: boolean;
  matchers?: Callable[];
  /** Express 4. */
  regexp?: RegExp & { fast_slash?: boolean };
}

export interface Route {
  path: unknown;
  stack: Layer[];
  methods: Record<string, boolean | undefined>;
}

export interface Router {
  stack: Layer[];
  /** What `param` was given, by the parameter's name. */
  params?: Record<string, Callable[]>;
}

export interface Request extends IncomingMessage {
  baseUrl?: string;
  originalUrl?: string;
  params?: Record<string, unknown>;
  route?: Route;
  next?: unknown;
}

/** Express tells an error handler by this number of parameters. */
export const ERROR_ARITY = 4;

/** The router that a layer mounts. OpenTelemetry's wrapper has the router's members too. */
export function routerIn({ handle }: Layer): Router | undefined {
  const { stack, route } = handle as Partial<Router> & { route?: unknown };
  return Array.isArray(stack) && isCallable(route) ? (handle as unknown as Router) : undefined;
}

const OWN_TEXT =
  /^function (?:mounted_app|expressInit)\(|^function query\(.*= parseUrl\d*\(req\)\.query/is;

/** Whether a layer is Express's own way into a list, or its set-up: no step of the program's. */
export function isGlue(layer: Layer): boolean {
  if (layer.route || routerIn(layer)) return true;
  const { handle } = layer as { handle: Callable & { __original?: Callable } };
  return OWN_TEXT.test(sourceOf(isCallable(handle.__original) ? handle.__original : handle));
}
