import { sideTable } from '../../../tracing/side-table.js';
import type { Request, Router } from './shapes.js';

/** A router that a request has entered. */
export interface Mount {
  readonly router: Router;
  /** The part of the path that led to it. */
  readonly base: string;
  /** The same with parameters in place of their values: `/users/:id`. */
  readonly pattern: string;
}

const entered = sideTable<Request, Mount[]>();

/** The routers that a request has entered, in order. */
export const mountsOf = (request: Request): readonly Mount[] => entered.get(request) ?? [];

/** Express keeps no pattern for a mount, so it is made from the parameters that the mount just took. */
export function enterRouter(request: Request, router: Router): void {
  const base = request.baseUrl ?? '';
  const mounts = entered.get(request);
  const outer = mounts?.findLast((mount) => base.startsWith(mount.base));
  const own = base.slice(outer?.base.length);
  const mount = {
    router,
    base,
    pattern: (outer?.pattern ?? '') + (own && patternOf(own, request)),
  };
  if (mounts) mounts.push(mount);
  else entered.set(request, [mount]);
}

function patternOf(path: string, { params }: Request): string {
  const segments = path.split('/');
  // From the end, since a value may equal the fixed word before it.
  for (const [name, value] of Object.entries(params ?? {}).reverse()) {
    const index = segments.findLastIndex((segment) => segment && decoded(segment) === value);
    if (index >= 0) segments[index] = `:${name}`;
  }
  return segments.join('/');
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** The whole pattern of the route that has the request now. */
export function routePattern(request: Request, path: unknown): string {
  const { baseUrl = '' } = request;
  const base =
    baseUrl && (mountsOf(request).findLast((mount) => mount.base === baseUrl)?.pattern ?? baseUrl);
  return base && path === '/' ? base : `${base}${String(path)}`;
}
