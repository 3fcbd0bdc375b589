/** While `Test` waits on a type parameter, all that is known of this is `asked`. */
export type Answer<Test> = Test extends true ? { asked: true; holds: true } : { asked: true };

/**
 * A conditional type for generic code. One that waits on a type parameter can be used only as its
 * constraint, as a rule the union of its branches. This one's is `IfNot`, so that inside a generic
 * function `T` counts as an ordinary value. Once `T` is known, it is exact.
 */
export type If<Test, IfSo, IfNot> =
  Answer<Test> extends infer Found extends { asked: true }
    ? Found extends { holds: true }
      ? IfSo
      : IfNot
    : never;
