import { ChainError } from '../shared/chain-error.js';
import { describe, isClassSyntax } from '../shared/misuse.js';
import { LABEL, labelOf, ownName, type Label } from '../shared/step-name.js';
import type { Next } from './middleware.js';

/**
 * Adapts a middleware that calls `next()` with no argument, as Koa's and Hono's do, for an
 * `AsyncMiddlewarePipeline`. Its result is what it returns, or else what the rest of the list did.
 *
 * @example new AsyncMiddlewarePipeline<Context, void>().pipe(fromKoa(cors()), authenticate)
 */
export function fromKoa<Context>(
  middleware: (context: Context, next: () => Promise<void>) => unknown,
): <Passed, Out>(context: Context, next: Next<Passed, Promise<Out>>) => Promise<Out> {
  if (typeof middleware !== 'function' || isClassSyntax(middleware)) {
    const problem = `fromKoa: got ${typeof middleware === 'function' ? 'a class' : describe(middleware)}.`;
    throw new ChainError('invalid-argument', `${problem} Pass a function of (context, next).`);
  }
  const adapter = async <Passed, Out>(
    context: Context,
    next: Next<Passed, Promise<Out>>,
  ): Promise<Out> => {
    if (typeof next !== 'function') {
      const problem = `fromKoa: ${label.name ?? 'the middleware'} was given no next.`;
      throw new ChainError('invalid-argument', `${problem} Put it in an AsyncMiddlewarePipeline.`);
    }
    let fromRest: unknown;
    const goOn = async (): Promise<unknown> =>
      (fromRest = await next(context as unknown as Passed));
    const own = await middleware(context, goOn as () => Promise<void>);
    return (own === undefined ? fromRest : own) as Out;
  };
  const step = labelOf(middleware)?.step ?? middleware;
  const label: Label = { name: ownName(middleware), step, adapter };
  return Object.assign(adapter, { [LABEL]: label });
}
