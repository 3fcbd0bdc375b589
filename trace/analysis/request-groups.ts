import type { Trace } from '../store/trace.js';

/** A number, as in `42`, `42.json` and `A-42`; or a long word with several digits, as UUIDs, hashes and keys are. */
const ID = /(?<=\/)(?:(?:[a-z]+[-_])*\d+(?=$|[/.])|(?=[\w-]{8})[a-z_-]*\d[a-z_-]*\d[\w-]*)/gi;

/**
 * The name that a span is counted and compared under. For a request that is its method with its
 * route, or else with its path and each id folded, as in `GET /orders/:id`.
 */
export function groupName(trace: Trace, span: number): string {
  const name = trace.name(span);
  if (trace.kind(span) !== 'request') return name;
  const route = trace.route(span);
  return route === undefined ? name.replace(ID, ':id') : `${name.split(' ', 1)[0]} ${route}`;
}
