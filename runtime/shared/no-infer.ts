/**
 * Keeps a parameter out of inference, as `NoInfer` does from TypeScript 5.4 on. A function can give
 * as `Zero` a type parameter that is never inferred: then this also resolves for a generic `Type`.
 */
export type Fixed<Type, Zero extends 0 = Type extends unknown ? 0 : never> = [Type][Zero];
