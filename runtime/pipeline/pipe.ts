import type { Fixed } from '../shared/no-infer.js';
import type { If } from './if.js';
import { Pipeline } from './pipeline.js';
import type { Stage, StageFunction } from './stage.js';
import type { Then } from './then.js';

/** The output of a stage that was not given. */
interface None {
  readonly 'no stage': true;
}

type IsNone<Type> = 0 extends 1 & Type ? false : [Type, None] extends [None, Type] ? true : false;

/** A caller's type parameter counts as given. `_` keeps that from being said of `pipe`'s own. */
type IsGiven<Output, _ extends 0> =
  Fixed<{ none: If<IsNone<Output>, true, false> }, _> extends { none: false } ? true : false;

type Extend<In, Out, Earlier, Outputs, _ extends 0> = Outputs extends [infer Next, ...infer Rest]
  ? IsGiven<Next, _> extends true
    ? Extend<In, Then<Out, Next>, Earlier | Out, Rest, _>
    : Pipeline<In, Out, Earlier>
  : Pipeline<In, Out, Earlier>;

type Piped<In, Outputs, _ extends 0> = Outputs extends [infer First, ...infer Rest]
  ? IsGiven<First, _> extends true
    ? Extend<In, Then<never, First>, never, Rest, _>
    : Pipeline
  : never;

// The first form is for generic functions, which TypeScript does not instantiate against a union.
/**
 * Makes a pipeline of `stages`. The first fixes the input type. Types follow 16 stages; past that,
 * go on with `.pipe()`.
 *
 * @example pipe(parseOrder, new AddTax(), format).process(text)
 */
// prettier-ignore
export function pipe<
  In = unknown, A = None, B = None, C = None, D = None, E = None, F = None, G = None, H = None,
  I = None, J = None, K = None, L = None, M = None, N = None, O = None, P = None,
  _ extends 0 = 0,
>(
  a?: StageFunction<In, A>, b?: StageFunction<Awaited<A>, B>,
  c?: StageFunction<Awaited<B>, C>, d?: StageFunction<Awaited<C>, D>,
  e?: StageFunction<Awaited<D>, E>, f?: StageFunction<Awaited<E>, F>,
  g?: StageFunction<Awaited<F>, G>, h?: StageFunction<Awaited<G>, H>,
  i?: StageFunction<Awaited<H>, I>, j?: StageFunction<Awaited<I>, J>,
  k?: StageFunction<Awaited<J>, K>, l?: StageFunction<Awaited<K>, L>,
  m?: StageFunction<Awaited<L>, M>, n?: StageFunction<Awaited<M>, N>,
  o?: StageFunction<Awaited<N>, O>, p?: StageFunction<Awaited<O>, P>,
  ...more: StageFunction<Awaited<P>, Awaited<P>>[]
): Piped<In, [A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P], _>;
/**
 * Makes a pipeline of `stages`. The first fixes the input type. Types follow 16 stages; past that,
 * go on with `.pipe()`.
 *
 * @example pipe(parseOrder, new AddTax(), format).process(text)
 */
// prettier-ignore
export function pipe<
  In = unknown, A = None, B = None, C = None, D = None, E = None, F = None, G = None, H = None,
  I = None, J = None, K = None, L = None, M = None, N = None, O = None, P = None,
  _ extends 0 = 0,
>(
  a?: Stage<In, A>, b?: Stage<Awaited<A>, B>,
  c?: Stage<Awaited<B>, C>, d?: Stage<Awaited<C>, D>,
  e?: Stage<Awaited<D>, E>, f?: Stage<Awaited<E>, F>,
  g?: Stage<Awaited<F>, G>, h?: Stage<Awaited<G>, H>,
  i?: Stage<Awaited<H>, I>, j?: Stage<Awaited<I>, J>,
  k?: Stage<Awaited<J>, K>, l?: Stage<Awaited<K>, L>,
  m?: Stage<Awaited<L>, M>, n?: Stage<Awaited<M>, N>,
  o?: Stage<Awaited<N>, O>, p?: Stage<Awaited<O>, P>,
  ...more: Stage<Awaited<P>, Awaited<P>>[]
): Piped<In, [A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P], _>;
export function pipe(...stages: unknown[]): unknown {
  return new Pipeline({ stages: stages as object[] });
}
