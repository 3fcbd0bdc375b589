import type { IncomingMessage } from 'node:http';
import { identityOf } from '../identity.js';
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

/** A layer's function as it was given, though OpenTelemetry or express-async-errors has wrapped it. */
const givenTo = ({ handle }: Layer): object =>
  identityOf('middleware', handle).definition ?? handle;

/** The router that a layer mounts. */
export function routerIn(layer: Layer): Router | undefined {
  const given = givenTo(layer) as Partial<Router> & { route?: unknown };
  return Array.isArray(given.stack) && isCallable(given.route) ? (given as Router) : undefined;
}

const OWN_TEXT =
  /^function (?:mounted_app|expressInit)\(|^function query\(.*= parseUrl\d*\(req\)\.query/is;

/** Whether a layer is Express's own way into a list, or its set-up: no step of the program's. */
export const isGlue = (layer: Layer): boolean =>
  Boolean(layer.route ?? routerIn(layer)) || OWN_TEXT.test(sourceOf(givenTo(layer) as Callable));
