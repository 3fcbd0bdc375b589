/** Keeps a parameter out of inference, as `NoInfer` does from TypeScript 5.4 on. */
export type Fixed<Type> = [Type][Type extends unknown ? 0 : never];
