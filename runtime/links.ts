export { ChainError } from './shared/chain-error.js';
export { Chain, type Link } from './links/chain.js';
export { IO } from './links/io.js';
export { Length, Lowercase, Uppercase, Whitespace } from './links/text-links.js';
export { Type } from './links/type.js';
