import type { Thenable } from '../shared/thenable.js';
import type { Answer, If } from './if.js';

type IsAny<Type> = 0 extends 1 & Type ? true : false;

/** Written in one place, or TypeScript would keep `Promise<A> | Promise<A>` as two. */
type PromiseOf<Value> = { of: Value } extends { of: unknown } ? Promise<Awaited<Value>> : never;

type IfThenable<Type, IfSo, IfNot> = If<Type extends Thenable ? true : false, IfSo, IfNot>;

type Promised<Type> = Type extends unknown ? IfThenable<Type, PromiseOf<Type>, Type> : never;

type IsPromise<Type> =
  IsAny<Type> extends true
    ? false
    : [Promised<Type>, PromiseOf<Type>] extends [PromiseOf<Type>, Promised<Type>]
      ? true
      : false;

/** In this form, one promise settles it while the other type is still a type parameter. */
type IsEitherPromise<One, Other> = { is: true } extends { is: IsPromise<One> | IsPromise<Other> }
  ? true
  : false;

/** A `Previous` of `never` stands for no stage. One of `any` is taken to be synchronous. */
type ThenMaybe<Previous, Next> = true extends
  IsAny<Previous> | ([Previous] extends [never] ? true : never)
  ? Promised<Next>
  : IfThenable<Previous, PromiseOf<Next>, Promised<Next>>;

/**
 * What stages return when one that returns `Next` follows some that return `Previous`: a promise,
 * if either is. It is inferred, and exported so that a declaration file can name it.
 */
export type Then<Previous, Next> =
  // `If` written out, so that hovers and declaration files show this name and not that one.
  Answer<IsEitherPromise<Previous, Next>> extends infer Found extends { asked: true }
    ? Found extends { holds: true }
      ? PromiseOf<Next>
      : ThenMaybe<Previous, Next>
    : never;
