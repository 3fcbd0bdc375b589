import type { Rule } from './rule.js';

/** Every rule, in the order of the docs. */
export const RULES: readonly Rule[] = [];
