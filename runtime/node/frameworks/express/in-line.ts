import type { StepIdentity } from '../../../tracing/tracer.js';
import { identityOf } from '../identity.js';
import { mountsOf, type Mount } from './mounts.js';
import { ERROR_ARITY, isGlue, routerIn, type Layer, type Request, type Route } from './shapes.js';

/**
 * The steps that would have run after `layer`, as far as that is certain. The line ends with the
 * first route. Any middleware may rewrite the URL, so past one, only those for every path are known.
 */
export const stepsInLine = (layer: Layer, request: Request, isError: boolean): StepIdentity[] =>
  layersInLine(layer, request, isError).map(({ handle }) => identityOf('middleware', handle));

function layersInLine(layer: Layer, request: Request, isError: boolean): Layer[] {
  const line = new Line(request, isError);
  const { route } = request;
  if (route?.stack.includes(layer)) {
    line.takeRoute(route, route.stack.indexOf(layer) + 1);
    return line.layers;
  }
  const mount = mountsOf(request).findLast(({ router }) => router.stack.includes(layer));
  const stack = mount?.router.stack ?? [];
  if (mount) line.takeRouter(stack.slice(stack.indexOf(layer) + 1), pathWithin(mount, request));
  return line.layers;
}

/** Nothing, if the URL has been rewritten. */
function pathWithin({ base }: Mount, { originalUrl, baseUrl, url }: Request): string | undefined {
  const [original, current] = [originalUrl ?? '', `${baseUrl}${url}`].map((text) =>
    text.replace(/[?#].*/s, ''),
  );
  // Express adds a slash where a mount takes the whole path.
  const isOriginal = current === original || (original === baseUrl && current === `${original}/`);
  return isOriginal && original.startsWith('/') ? original.slice(base.length) || '/' : undefined;
}

class Line {
  readonly layers: Layer[] = [];

  constructor(
    private readonly request: Request,
    private readonly isError: boolean,
  ) {}

  /** Says whether the line goes on past these layers. */
  takeRouter(stack: Layer[], path: string | undefined): boolean {
    for (const layer of stack) {
      if (layer.handle.length >= ERROR_ARITY) {
        if (this.isError) return false;
        continue;
      }
      const rest = restOfPath(layer, this.layers.length === 0 ? path : undefined);
      if (rest === NO_MATCH) continue;
      if (rest === undefined && !isForEveryPath(layer)) return false;
      if (layer.route) {
        if (!this.takeRoute(layer.route, 0)) return false;
      } else if (!this.takeMiddleware(layer, rest)) return false;
    }
    return true;
  }

  /** Says whether the route is for other methods only. */
  takeRoute({ stack, methods }: Route, from: number): boolean {
    const asked = this.request.method?.toLowerCase();
    const method = asked === 'head' && !methods.head ? 'get' : asked;
    const layers = stack.slice(from).filter((layer) => !layer.method || layer.method === method);
    for (const layer of layers) {
      const handlesErrors = layer.handle.length >= ERROR_ARITY;
      if (handlesErrors ? this.isError : isGlue(layer)) break;
      if (!handlesErrors) this.layers.push(layer);
    }
    return layers.length === 0;
  }

  private takeMiddleware(layer: Layer, path: string | undefined): boolean {
    const router = routerIn(layer);
    if (router) return this.takeRouter(router.stack, path);
    return !isGlue(layer) && this.layers.push(layer) > 0;
  }
}

const NO_MATCH = Symbol();

const isForEveryPath = (layer: Layer): boolean => Boolean(layer.slash ?? layer.regexp?.fast_slash);

/** What a layer leaves of the path for those within it. Nothing, where that cannot be known. */
function restOfPath(layer: Layer, path: string | undefined): string | typeof NO_MATCH | undefined {
  if (path === undefined || isForEveryPath(layer)) return path;
  // The user's own expression may remember where it last matched.
  const { regexp, matchers } = layer;
  if (regexp?.global || regexp?.sticky || matchers?.some(({ name }) => name === 'regexpMatcher'))
    return undefined;
  try {
    // On a copy, since `match` writes to the layer.
    const copy = { ...layer };
    const match = layer.match.call(copy, path);
    if (!match) return NO_MATCH;
    const rest = path.slice((match === true ? copy : match).path?.replace(/\/$/, '').length);
    return layer.route || rest === '' || rest.startsWith('/') ? rest || '/' : undefined;
  } catch {
    // A parameter cannot be decoded.
    return undefined;
  }
}
